import assert from 'node:assert/strict';
import { test } from 'node:test';
import { changesFor } from '../../create/upgrade/changes.js';
import { tempFolder, writeAll } from '../helpers/folders.ts';

test('a conflict leaves React’s entry as the team has it, and no other file', () => {
  const paths = ['renderer/home/App.tsx', 'renderer/home/index.tsx'];
  const all = (text) => paths.map((path) => [path, Buffer.from(text)]);
  const upgrade = (own) =>
    changesFor(
      writeAll(tempFolder(), Object.fromEntries(all(own))),
      new Map(all('render(app);\n')),
      new Map(all('renderNow(app);\n')),
    ).map(({ path, action, conflict }) => [path, action, Boolean(conflict)]);
  assert.deepEqual(upgrade('render(withRouter(app));\n'), [[paths[0], 'merged', true]]);
  assert.deepEqual(
    upgrade('render(app);\n'),
    paths.map((path) => [path, 'replaced', false]),
  );
});
