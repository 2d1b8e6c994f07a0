import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { copyProject, edit, write } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';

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
