import assert from 'node:assert/strict';
import { test } from 'node:test';
import { validate } from '../../shared/ipc/validate.ts';
import { storableText } from '../../shared/text.ts';

test('the length of text is counted in characters', () => {
  assert.equal(validate(storableText(2), '😀😀'), '😀😀');
});

for (const [fault, text] of Object.entries({
  'too many characters': 'abc',
  'a NUL': '\0',
  'a lone surrogate': '\ud83d',
}))
  test(`text with ${fault} is refused`, () => {
    assert.throws(() => validate(storableText(2), text), { code: 'invalid-input' });
  });
