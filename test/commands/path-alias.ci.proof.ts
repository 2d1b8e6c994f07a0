import assert from 'node:assert/strict';
import { test } from 'node:test';
import { copyProject, edit, write } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';

test('one folder’s alias works in the checks and in a test, and one beside its source needs no types', async (t) => {
  const project = copyProject();
  edit(project, 'main/tsconfig.json', '"types"', '"paths": { "@main/*": ["./*"] }, "types"');
  write(project, 'main/answer.ts', 'export const answer = 42;\n');
  write(project, 'main/relay.ts', "export { answer } from '@main/answer.ts';\n");
  write(
    project,
    'test/alias.test.ts',
    "import { answer } from '../main/relay.ts';\nconsole.log('the answer is', answer);\n",
  );
  write(project, 'main/relay.test.ts', 'const same = (value) => value;\nconsole.log(same(1));\n');
  assert.match(
    (await startScript(t, project, ['test', 'alias']).exited).output,
    /the answer is 42/,
  );
  assert.match(
    (await startScript(t, project, ['check']).exited).output,
    /ok +Types\n[^]*ok +Lint\nok +Unused/,
  );
});
