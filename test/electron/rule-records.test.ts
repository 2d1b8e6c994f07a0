import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FALLBACKS } from '../../scripts/electron/fallback.ts';
import { expectationFor, readRules } from '../../scripts/rules/catalog.ts';
import { copyProject, edit, write } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';

test('each rule is recorded for every Electron that `test:versions` runs', () => {
  for (const rule of readRules())
    for (const { version: electron } of FALLBACKS) {
      const { basis } = expectationFor(rule, { electron, node: '20.0.0', platform: 'linux' });
      assert.equal(basis, 'observed', `${rule.id} on ${electron}`);
    }
});

test('on a version with no record, a fixed app that fails is a failure, and another symptom is not', async (t) => {
  const project = copyProject();
  const RULE = 'test/rules/imports-first';
  const runner = ['--import', 'tsx', '--test', '--test-name-pattern=rule imports-first'];
  const runRule = () =>
    start(t, process.execPath, [...runner, 'test/rules/rules.test.ts'], { cwd: project }).exited;
  edit(project, `${RULE}/rule.json`, ' on linux', ' on another system');

  const quits = "import { app } from 'electron'; app.exit();";
  write(project, `${RULE}/broken/main.js`, quits);
  const lenient = await runRule();
  assert.deepEqual([lenient.code, /imports-first differs/.test(lenient.output)], [0, true]);
  write(project, `${RULE}/fixed/main.js`, quits);
  assert.equal((await runRule()).code, 1);
});
