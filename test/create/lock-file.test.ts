import assert from 'node:assert/strict';
import { test } from 'node:test';
import { graft } from '../../create/lock.js';

test('a package of another lock file goes below the one that needs it, if its name is taken', () => {
  const ours = {
    '': {},
    'node_modules/taken': { version: '1' },
    'node_modules/peer': { version: '1' },
  };
  const other = {
    'node_modules/tool': {
      version: '1',
      dependencies: { taken: '2', free: '1' },
      peerDependencies: { peer: '*' },
    },
    'node_modules/taken': { version: '2' },
    'node_modules/peer': { version: '2' },
    'node_modules/free': { version: '1' },
    'node_modules/unwanted': { version: '1' },
  };
  assert.deepEqual(graft(ours, other, ['tool']), {
    ...ours,
    'node_modules/tool': other['node_modules/tool'],
    'node_modules/tool/node_modules/taken': { version: '2' },
    'node_modules/free': { version: '1' },
  });
});
