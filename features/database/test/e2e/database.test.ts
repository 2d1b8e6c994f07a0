import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { migrations } from '../../main/database/migrations.ts';
import { launch, logOf } from '../helpers/app.ts';
import { runQuery } from '../helpers/database-worker.ts';
import { soon } from '../helpers/wait.ts';

test('the app opens its database, applies all migrations, and closes it at quit', async (t) => {
  const { app, data } = await launch(t, { page: 'home' });
  await soon(() => existsSync(join(data, 'data/app.sqlite')));
  assert.equal(await runQuery(app, 'schemaVersion'), migrations.length);
  await app.close();
  assert.match(logOf(data), /The database is closed/);
});
