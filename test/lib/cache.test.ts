import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { cachedFolder, cachePath } from '../../scripts/lib/cache.ts';
import { tempFolder, write } from '../helpers/folders.ts';

test('a cache folder appears whole or not at all, in parallel runs too', async () => {
  process.env.XDG_CACHE_HOME = tempFolder();
  await assert.rejects(
    cachedFolder('a', (folder) => {
      write(folder, 'half', '');
      throw new Error('cut');
    }),
  );
  assert.ok(!existsSync(cachePath('a')));
  await Promise.all(
    ['x', 'y'].map((name) => cachedFolder('a', (folder) => void write(folder, name, ''))),
  );
  assert.deepEqual([readdirSync(cachePath()), readdirSync(cachePath('a'))], [['a'], ['x']]);
});
