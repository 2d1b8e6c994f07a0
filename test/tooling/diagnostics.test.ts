import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { BUILD_MESSAGES } from '../../scripts/diagnostics/build-messages.ts';
import { diagnostic } from '../../scripts/diagnostics/diagnostic.ts';
import { RULE_MESSAGES } from '../../scripts/diagnostics/rule-messages.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { errorsOfVite, refusal } from '../../scripts/vite/problems.ts';

const codes = [BUILD_MESSAGES, ...Object.values(RULE_MESSAGES)].flatMap(Object.keys);
const outsideDiagnostics = filesIn('scripts').filter(
  (file) => !file.startsWith('scripts/diagnostics/'),
);
const has = (text) => (file) => readFileSync(file, 'utf8').includes(text);

test('no two messages have the same code', () => {
  assert.deepEqual(
    codes.filter((code, index) => codes.indexOf(code) !== index),
    [],
  );
});

test('each message is reported somewhere', () => {
  assert.deepEqual(
    codes.filter((code) => !outsideDiagnostics.some(has(`'${code}'`))),
    [],
  );
});

test('only diagnostics/ words a fix', () => {
  assert.deepEqual(outsideDiagnostics.filter(has('Fix: ')), []);
});

test("a diagnostic survives the copy that Vite's server makes of an error, whatever its message is", () => {
  const found = diagnostic(
    'node-in-page',
    { specifier: 'fs' },
    { at: { file: 'a.ts', line: 1, column: 2 } },
  );
  const copy = {
    ...JSON.parse(JSON.stringify(refusal([found]))),
    diagnostics: undefined,
    message: 'Reworded',
  };
  assert.deepEqual(errorsOfVite({ errors: [copy] }), [found]);
});
