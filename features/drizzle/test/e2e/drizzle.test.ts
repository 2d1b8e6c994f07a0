import { getTableName, is, Table } from 'drizzle-orm';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as schema from '../../main/drizzle/schema.ts';
import { runQuery } from '../helpers/database-worker.ts';
import { launch } from '../helpers/app.ts';

test('a Drizzle query runs in the worker, and finds each table of the schema', async (t) => {
  const { app } = await launch(t, { page: 'home' });
  const found = await runQuery<{ name: string }[]>(app, 'listTables');
  const missing = Object.values(schema)
    .flatMap((one) => (is(one, Table) ? getTableName(one) : []))
    .filter((name) => !found.some((table) => table.name === name));
  assert.ok(Array.isArray(found));
  assert.deepEqual(missing, [], `No migration makes ${missing}. Run \`npm run db:generate\`.`);
});
