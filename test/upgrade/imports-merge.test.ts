import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mergeCode } from '../../create/upgrade/merge.js';

const line = (name, from = name) => `import { ${name} } from './${from}.ts';\n`;
const merge = (...sides) =>
  mergeCode(...sides.map((text) => Buffer.from(`${line('first')}${text}\nrun();\n`)));

test("an import that the team has added is no conflict with the template's beside it", () => {
  const { content, hasConflict } = merge(line('old'), line('ours') + line('old'), line('theirs'));
  assert.equal(String(content), `${line('first')}${line('ours')}${line('theirs')}\nrun();\n`);
  assert.equal(hasConflict, false);
});

test('a changed import, the same module, a side effect and other code stay conflicts', () => {
  for (const ours of [
    line('old, more', 'old'),
    line('old') + line('mine', 'theirs'),
    `${line('old')}import './a.ts';\n`,
    `${line('old')}setUp();\n`,
  ])
    assert.equal(merge(line('old'), ours, line('theirs')).hasConflict, true, ours);
});
