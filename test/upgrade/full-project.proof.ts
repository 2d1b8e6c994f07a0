import { test } from 'node:test';
import { upgradeReleased } from './from-release.ts';

for (const version of ['0.1.0', '0.2.0', '0.3.0'])
  test(`a full project of ${version} upgrades and opens its data`, async (t) => {
    const { page } = await upgradeReleased(t, {
      version,
      isBare: false,
      store: () => window.api.tasks.add({ description: 'Kept' }),
    });
    await page.getByRole('row').getByText('Kept').waitFor();
  });
