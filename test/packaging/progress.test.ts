import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withProgress } from '../../scripts/package/progress.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';

test('packaging prints its progress until it ends', async (t) => {
  const folder = writeAll(tempFolder(), { 'a.tar.gz': Buffer.alloc(2e6) });
  t.mock.timers.enable({ apis: ['setInterval'] });
  const { mock } = t.mock.method(console, 'log', () => {});
  let finish;
  const run = withProgress(folder, new Promise((resolve) => (finish = resolve)));
  t.mock.timers.tick(10_000);
  finish();
  await run;
  t.mock.timers.tick(10_000);
  assert.equal(mock.callCount(), 1);
  assert.match(mock.calls[0].arguments[0], /still packaging.*a\.tar\.gz: 2 MB/);
});
