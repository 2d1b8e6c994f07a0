import assert from 'node:assert/strict';
import { test } from 'node:test';
import { objectionTo } from '../../scripts/package/folder.ts';
import { objectionToName } from '../../scripts/package/name.ts';

test('a name that the packager would alter is refused on macOS', () => {
  const altered = { productName: 'Notes: Pro', sanitizedProductName: 'Notes Pro' };
  assert.match(objectionToName(altered, 'darwin'), /"Notes: Pro" would crash.*"Notes Pro"/);
  assert.equal(objectionToName(altered, 'linux'), undefined);
  const decomposed = { productName: 'Café', sanitizedProductName: 'Café'.normalize('NFD') };
  assert.equal(objectionToName(decomposed, 'darwin'), undefined);
});

const isRefusedOnEach = (folder) =>
  ['linux', 'darwin', 'win32'].map((platform) => Boolean(objectionTo(folder, platform)));

test('a project folder with an apostrophe is refused only on macOS', () => {
  assert.deepEqual(isRefusedOnEach("/Tom's App"), [false, true, false]);
});

test('a project folder with .app in its path is refused on every system', () => {
  assert.deepEqual(isRefusedOnEach('/com.example.app/a'), [true, true, true]);
});
