import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  installsAfterExit,
  isHeldOpen,
  mustRelaunchItself,
  needsParentForDialog,
  quitsWithLastWindow,
  socketAddress,
} from '../../main/platform.ts';
import { openedBy } from '../../main/startup/opened.ts';
import { executableOn } from '../../scripts/electron/binary.ts';
import { killTree } from '../../scripts/lib/processes.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';
import { objectionTo } from '../../scripts/package/folder.ts';
import { read, tempFolder, writeAll } from '../helpers/folders.ts';

const onEach = (decide) => ['linux', 'darwin', 'win32'].map(decide);

test('each decision, on Linux, macOS and Windows', () => {
  assert.deepEqual(onEach(quitsWithLastWindow), [true, false, true]);
  assert.deepEqual(onEach(needsParentForDialog), [false, true, false]);
  assert.deepEqual(
    onEach((one) => socketAddress(one, '/tmp', 'a')),
    ['/tmp/a', '/tmp/a', '\\\\.\\pipe\\a'],
  );
  assert.deepEqual(
    onEach((one) => isHeldOpen(one, 'EPERM')),
    [false, false, true],
  );
  assert.deepEqual(
    onEach((one) => mustRelaunchItself(one, {})),
    [true, false, false],
  );
  assert.deepEqual(onEach(installsAfterExit), [false, false, true]);
  assert.deepEqual(onEach(executableOn), [
    'electron',
    'Electron.app/Contents/MacOS/Electron',
    'electron.exe',
  ]);
  assert.deepEqual(
    onEach((one) => Boolean(objectionTo("/Tom's App", one))),
    [false, true, false],
  );
  assert.deepEqual(
    onEach((one) => Boolean(objectionTo('/com.example.app/a', one))),
    [true, true, true],
  );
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

test('killing a group that has ended is no error on macOS', (t) => {
  t.mock.method(process, 'kill', () => {
    throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
  });
  const ended = { pid: 2 ** 30, exitCode: 0, signalCode: null };
  killTree(ended, 'darwin');
  assert.throws(() => killTree(ended, 'linux'), /not permitted/);
});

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
