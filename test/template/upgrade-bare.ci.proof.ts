import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertFirstRecipesWork } from './helpers.ts';
import { upgradeReleased } from './upgrade-released.ts';

test('a bare project of 0.1.0, with its recipes, upgrades and opens its data', async (t) => {
  const { page } = await upgradeReleased(t, {
    isBare: true,
    store: () => window.api.notes.add({ text: 'Kept' }),
  });
  assert.deepEqual((await page.evaluate(() => window.api.notes.list())).value, ['Kept']);
  await assertFirstRecipesWork(page);
});
