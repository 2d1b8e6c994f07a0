import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chooseTargets, inRuns } from '../../scripts/package/targets.ts';

const inShort = (targets) => targets.map(({ name, arch }) => `${name}:${arch}`).join(' ');

test('a target that is asked for by name keeps its configured architectures', () => {
  const configured = [{ target: 'dmg', arch: ['arm64', 'x64'] }, 'zip:universal', 'pkg'];
  const chosen = (...names) => inShort(chooseTargets(names, configured, 'arm64'));
  assert.equal(chosen(), 'dmg:arm64 dmg:x64 zip:universal pkg:arm64');
  assert.equal(chosen('dmg'), 'dmg:arm64 dmg:x64');
  assert.equal(chosen('mas', 'dmg:x64'), 'mas:arm64 dmg:x64');
});

test('on Linux an archive is made apart from the installers, and on macOS with them', () => {
  const runs = (names, platform) =>
    inRuns(chooseTargets(names, null, 'x64'), platform).map(inShort);
  assert.deepEqual(runs(['AppImage', 'deb', 'tar.gz'], 'linux'), [
    'tar.gz:x64',
    'AppImage:x64 deb:x64',
  ]);
  assert.deepEqual(runs(['dmg', 'zip'], 'darwin'), ['dmg:x64 zip:x64']);
});
