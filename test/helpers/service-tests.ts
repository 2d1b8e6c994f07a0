// How the template's services, those that an app has, behave as it starts and quits.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { launch, logOf } from './app.ts';
import { read, tempFolder, write } from './folders.ts';
import { exitCodeOf, startApp } from './processes.ts';
import { limited, soon } from './wait.ts';

export function testServices(): void {
  if (!existsSync('main/database')) return;

  test('quitting closes the database', limited, async (t) => {
    const { app, data } = await launch(t, { page: 'home' });
    const lock = join(data, 'data/app.sqlite.lock');
    await soon(() => existsSync(lock));
    await app.close();
    assert.match(logOf(data), /The database is closed/);
    assert.ok(!existsSync(lock));
  });

  test('a corrupt database is logged and left, and the exit code is 1', limited, async (t) => {
    const data = tempFolder();
    const junk = 'junk'.repeat(2000);
    write(data, 'data/app.sqlite', junk);
    assert.equal(await exitCodeOf(startApp(t, data)), 1);
    assert.match(logOf(data), /app\.sqlite is corrupt/);
    assert.equal(read(data, 'data/app.sqlite'), junk);
  });
}
