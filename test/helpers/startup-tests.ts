// The tests of starting and quitting that are the same in every app.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { attach, launch, logOf } from './app.ts';
import { read, tempFolder, write } from './folders.ts';
import { exitCodeOf, startApp } from './processes.ts';
import { limited, soon } from './wait.ts';

export function testStartup(): void {
  test(
    'in a plain spawn, setup ends before ready; a crashed page offers a reload',
    limited,
    async (t) => {
      const data = tempFolder();
      const running = startApp(t, data, ['--remote-debugging-port=0']);
      const { page } = await attach(running);
      assert.match(
        logOf(data),
        /Paths \d+ ms, Single-instance lock \d+ ms, Log file \d+ ms, Settings \d+ ms, app:\/\/ scheme \d+ ms, ready/,
      );

      (await page.context().newCDPSession(page)).send('Page.crash').catch(() => {}); // It cannot answer.
      await soon(() => logOf(data).includes("The page's process ended"));
      const port = /127\.0\.0\.1:(\d+)/.exec(running.output)?.[1];
      await soon(async () =>
        (await (await fetch(`http://127.0.0.1:${port}/json`)).json()).some(
          ({ title }) => title === 'Something went wrong',
        ),
      );
    },
  );

  if (existsSync('main/database')) testDatabase();
}

function testDatabase(): void {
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
