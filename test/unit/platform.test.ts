import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  installsAfterExit,
  isHeldOpen,
  mustRelaunchItself,
  needsParentForDialog,
  quitsWithLastWindow,
  socketAddress,
} from '../../main/platform.ts';

const onEach = (decide) => ['linux', 'darwin', 'win32'].map(decide);

test('the app quits with its last window, except on macOS', () => {
  assert.deepEqual(onEach(quitsWithLastWindow), [true, false, true]);
});

test('a dialog needs a parent window only on macOS', () => {
  assert.deepEqual(onEach(needsParentForDialog), [false, true, false]);
});

test('a socket is a file, except on Windows, where it is a named pipe', () => {
  assert.deepEqual(
    onEach((one) => socketAddress(one, '/tmp', 'a')),
    ['/tmp/a', '/tmp/a', '\\\\.\\pipe\\a'],
  );
});

test('EPERM means that a file is held open only on Windows', () => {
  assert.deepEqual(
    onEach((one) => isHeldOpen(one, 'EPERM')),
    [false, false, true],
  );
});

test('the app has to relaunch itself only on Linux', () => {
  assert.deepEqual(
    onEach((one) => mustRelaunchItself(one, {})),
    [true, false, false],
  );
});

test('an update installs after the app has exited only on Windows', () => {
  assert.deepEqual(onEach(installsAfterExit), [false, false, true]);
});
