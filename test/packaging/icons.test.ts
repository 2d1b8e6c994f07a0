import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { prepareIcons } from '../../scripts/package/icons.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';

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

test('the app’s own icon set is left alone, and a broken icon is named', () => {
  const { set, ofWindows } = iconsOf({ 'icons/64x64.png': striped(64, 64), 'icon.png': 'unread' });
  assert.deepEqual([set, PNG.sync.read(ofWindows).width], [undefined, 128]);
  assert.deepEqual(iconsOf({}), { sizes: [] });
  assert.throws(() => iconsOf({ 'icon.png': 'A JPEG' }), /icon\.png is not a readable PNG/);
});
