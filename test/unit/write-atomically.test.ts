import assert from 'node:assert/strict';
import { chmodSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { writeAtomically } from '../../main/write-atomically.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';

test('a write that fails leaves the old file, and nothing else', async () => {
  const folder = tempFolder();
  async function* half() {
    yield 'new';
    throw new Error('cut short');
  }
  await assert.rejects(writeAtomically(write(folder, 'file', 'old'), half()), /cut short/);
  assert.deepEqual([readdirSync(folder), read(folder, 'file')], [['file'], 'old']);
});

test(
  'a write follows a link, and keeps a file private',
  { skip: process.platform === 'win32' },
  async () => {
    const folder = tempFolder();
    const file = write(folder, 'file', 'old');
    chmodSync(file, 0o600);
    symlinkSync(file, join(folder, 'link'));
    await writeAtomically(join(folder, 'link'), 'new');
    assert.deepEqual([read(folder, 'file'), statSync(file).mode & 0o777], ['new', 0o600]);
  },
);

test('a write to no folder, or onto one, says so', async () => {
  await assert.rejects(writeAtomically(join(tempFolder(), 'gone/a'), ''), /gone does not exist/);
  await assert.rejects(writeAtomically(tempFolder(), ''), /is not a file/);
});
