import assert from 'node:assert/strict';
import { test } from 'node:test';
import { higherIfBothRaised } from '../../create/upgrade/versions.js';

// Of two raised versions the higher wins, and any other pair is left to a person.
for (const [base, ours, theirs, winner] of [
  ['1.0.0', '1.10.0', '1.9.0', '1.10.0'],
  ['1.0.0', '^1.2.0', '2.0.0', '2.0.0'],
  ['1.0.0', '2.0.0-rc.1', '2.0.0', '2.0.0'],
  ['1.0.0', '2.0.0-rc.10', '2.0.0-rc.9', '2.0.0-rc.10'],
  [undefined, '1.1.0', '1.2.0', '1.2.0'],
  ['1.0.0', '0.9.0', '1.1.0', undefined],
  ['1.0.0', 'github:a/b#2.0.0', '1.1.0', undefined],
  ['1.0.0', undefined, '1.1.0', undefined],
])
  test(`${base ?? 'no version'}, changed to ${ours ?? 'none'} and to ${theirs}, gives ${winner ?? 'a conflict'}`, () => {
    assert.equal(higherIfBothRaised(base, ours, theirs), winner);
  });
