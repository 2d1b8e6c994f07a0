import assert from 'node:assert/strict';
import { test } from 'node:test';
import { killTree } from '../../scripts/lib/processes.ts';

test('killing a process group that has ended is no error on macOS', (t) => {
  t.mock.method(process, 'kill', () => {
    throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
  });
  const ended = { pid: 2 ** 30, exitCode: 0, signalCode: null };
  killTree(ended, 'darwin');
  assert.throws(() => killTree(ended, 'linux'), /not permitted/);
});
