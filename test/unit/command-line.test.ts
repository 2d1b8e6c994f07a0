import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readFlag } from '../../main/startup/flags.ts';
import { openedBy } from '../../main/startup/opened.ts';

test('a flag keeps its case, and one with no value or two is refused', () => {
  assert.equal(readFlag(['--in=A=b'], 'in'), 'A=b');
  assert.throws(() => readFlag(['--in', 'a'], 'in'), /needs a value/);
  assert.throws(() => readFlag(['--in=a', '--in=b'], 'in'), /more than once/);
});

test('a command line gives files and links', () => {
  assert.deepEqual(
    openedBy({ argv: ['app', '--flag', 'a b.md', 'notes://x'], cwd: '/home' }, true, 'linux'),
    { files: ['/home/a b.md'], urls: ['notes://x'] },
  );
  assert.deepEqual(
    openedBy({ argv: ['electron', '.', 'D:\\a.md', 'b.md'], cwd: 'C:\\home' }, false, 'win32'),
    { files: ['D:\\a.md', 'C:\\home\\b.md'], urls: [] },
  );
});
