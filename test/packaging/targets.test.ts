import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { prepareIcons } from '../../scripts/package/icons.ts';
import { objectionToName } from '../../scripts/package/name.ts';
import { withProgress } from '../../scripts/package/progress.ts';
import { chooseTargets, inRuns } from '../../scripts/package/targets.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';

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

test('a name that the packager would alter is refused on macOS', () => {
  const altered = { productName: 'Notes: Pro', sanitizedProductName: 'Notes Pro' };
  assert.match(objectionToName(altered, 'darwin'), /"Notes: Pro" would crash.*"Notes Pro"/);
  assert.equal(objectionToName(altered, 'linux'), undefined);
  const decomposed = { productName: 'Café', sanitizedProductName: 'Café'.normalize('NFD') };
  assert.equal(objectionToName(decomposed, 'darwin'), undefined);
});

test('a long run says how far it is, until it ends', async (t) => {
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

/** Its columns are in turn opaque red and transparent green. */
function striped(width, height) {
  const image = new PNG({ width, height });
  for (let at = 0; at < width * height; at++)
    image.data.set(at % 2 ? [0, 255, 0, 0] : [255, 0, 0, 255], 4 * at);
  return PNG.sync.write(image);
}

function iconsOf(files, linux = {}) {
  const [buildResources, folder] = [writeAll(tempFolder(), files), tempFolder()];
  const icons = prepareIcons({ directories: { buildResources }, linux }, folder);
  return {
    ...icons,
    sizes: readdirSync(folder)
      .map((name) => parseInt(name))
      .sort((a, b) => a - b),
  };
}

test('one PNG of any size and shape gives the sizes that Linux desktops look for', () => {
  assert.deepEqual(
    iconsOf({ 'icon.png': striped(1024, 1024) }).sizes,
    [16, 24, 32, 48, 64, 128, 256, 512],
  );
  const { set, sizes } = iconsOf({ 'own.png': striped(192, 96) }, { icon: 'own.png' });
  assert.deepEqual(sizes, [16, 24, 32, 48, 64, 128]);
  const { data } = PNG.sync.read(readFileSync(join(set, '16x16.png')));
  const pixelInRow = (y) => [...data.subarray(4 * (16 * y + 8), 4 * (16 * y + 9))];
  assert.deepEqual([3, 4, 11, 12].map(pixelInRow), [
    [0, 0, 0, 0],
    [255, 0, 0, 128],
    [255, 0, 0, 128],
    [0, 0, 0, 0],
  ]);
});

test('a set of the app’s own is left alone, and a broken icon is named', () => {
  const { set, ofWindows } = iconsOf({ 'icons/64x64.png': striped(64, 64), 'icon.png': 'unread' });
  assert.deepEqual([set, PNG.sync.read(ofWindows).width], [undefined, 128]);
  assert.deepEqual(iconsOf({}), { sizes: [] });
  assert.throws(() => iconsOf({ 'icon.png': 'A JPEG' }), /icon\.png is not a readable PNG/);
});
