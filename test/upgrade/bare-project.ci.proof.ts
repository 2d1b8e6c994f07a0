import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertFirstRecipesWork } from '../support/recipes.ts';
import { upgradeReleased } from './from-release.ts';

const STYLES = { '0.1.0': '{ "semi": false, "tabWidth": 4 }', '0.2.0': '', '0.3.0': '' };

for (const [version, style] of Object.entries(STYLES))
  test(`a bare project of ${version}, with its recipes, upgrades and opens its data`, async (t) => {
    const { page } = await upgradeReleased(t, {
      version,
      style,
      isBare: true,
      store: () => window.api.notes.add({ text: 'Kept' }),
    });
    assert.deepEqual((await page.evaluate(() => window.api.notes.list())).value, ['Kept']);
    await assertFirstRecipesWork(page);
  });
