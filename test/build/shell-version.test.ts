import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyProject, edit } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { startDev } from '../support/watch-mode.ts';

test('a shell that does not fit the tooling is told to upgrade', async (t) => {
  const project = copyProject();
  for (const [from, to, fix] of [
    ['SHELL_VERSION = 1', 'SHELL_VERSION = 99', /version 99[^]*npm install[^]*--upgrade/],
    ['export const SHELL_VERSION = 99;', '', /version 0[^]*run the upgrade/],
  ]) {
    edit(project, 'main/shell.ts', from, to);
    const { code, output } = await startScript(t, project, ['build']).exited;
    assert.deepEqual([code, fix.test(output)], [1, true], output);
  }

  const { dev, stop } = startDev(t, [], (copy) => {
    edit(copy, 'main/database/client.ts', 'function createClient', 'function connect');
    edit(copy, 'main/database/start.ts', 'createClient }', 'connect as createClient }');
  });
  await dev.printed(/client\.ts: Watch mode needs .* createClient[^]*run the upgrade/);
  await stop();
});
