import assert from 'node:assert/strict';
import { test } from 'node:test';
import { changesFor } from '../../create/upgrade/changes.js';
import { tempFolder, writeAll } from '../helpers/folders.ts';

const paths = ['renderer/home/App.tsx', 'renderer/home/index.tsx'];
const all = (text) => paths.map((path) => [path, Buffer.from(`${text};\n`)]);

/** What happens to each of the two, and whether that is a conflict. */
function upgrade(before, yours, after) {
  const folder = writeAll(tempFolder(), Object.fromEntries(all(yours)));
  const changes = changesFor(folder, new Map(all(before)), new Map(all(after)));
  return changes.map(({ action, conflict }) => (conflict ? 'conflict' : action));
}

test('`flushSync` is no conflict in React’s entry, and a later change is', () => {
  const [old, flushed] = ['render(app)', 'flushSync(render(app))'];
  assert.deepEqual(upgrade(old, old, flushed), ['replaced', 'replaced']);
  assert.deepEqual(upgrade(old, 'render(router)', flushed), ['conflict', 'kept']);
  assert.deepEqual(upgrade(flushed, 'render(router)', 'later(app)'), ['conflict', 'conflict']);
});
