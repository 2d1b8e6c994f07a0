import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyProject, edit, write } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { startDev } from '../support/watch-mode.ts';

test('a command is bundled once, and again when its source changes', async (t) => {
  const project = copyProject();
  const run = async (args, env = {}) => (await startScript(t, project, args, env).exited).output;
  const withNoBundler = { ESBUILD_BINARY_PATH: join(project, 'package.json') };
  write(project, 'scripts/lib/word.ts', "export const word: string = 'one';");
  write(
    project,
    'scripts/say.ts',
    "import { word } from './lib/word.ts'; console.log(word, ...process.argv.slice(2));",
  );

  assert.doesNotMatch(await run(['say'], withNoBundler), /^one/);
  assert.equal(await run(['say']), 'one\n');
  assert.equal(await run(['say', '--', '--dir'], withNoBundler), 'one --dir\n');
  edit(project, 'scripts/lib/word.ts', 'one', 'three');
  assert.equal(await run(['say']), 'three\n');

  rmSync(join(project, '.cache'), { recursive: true });
  write(project, '.cache', 'A file, so that nothing can be kept there.');
  assert.equal(await run(['say']), 'three\n');
  assert.match(await run(['sya']), /^There is no command "sya"/);
});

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
