import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';
import { read, tempFolder, writeAll } from '../helpers/folders.ts';

test('nothing that runs on a team’s or a user’s machine calls rmSync', () => {
  const files = ['main', 'scripts', 'create', 'test/helpers', 'test/harness'].flatMap(filesIn);
  assert.deepEqual(
    files.filter((file) => read('.', file).includes('rmSync(')),
    ['test/harness/probe.js'],
  );
});

test('removing takes a whole folder, and not what a link in it leads to', () => {
  const folder = writeAll(tempFolder(), { 'gone/任务/a': '', 'kept/b': '' });
  if (process.platform !== 'win32') symlinkSync(join(folder, 'kept'), join(folder, 'gone/link'));
  for (const _ of ['there', 'not there']) remove(join(folder, 'gone'));
  assert.deepEqual(filesIn(folder), [`${folder}/kept/b`]);
});
