import assert from 'node:assert/strict';
import { test } from 'node:test';
import { validate } from '../../shared/ipc/validate.ts';
import { storableText } from '../../shared/text.ts';

test('text that SQLite would alter is refused, and length is counted in characters', () => {
  assert.equal(validate(storableText(2), '😀😀'), '😀😀');
  for (const text of ['abc', '\0', '\ud83d'])
    assert.throws(() => validate(storableText(2), text), { code: 'invalid-input' });
});
