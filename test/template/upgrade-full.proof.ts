import { test } from 'node:test';
import { upgradeReleased } from './upgrade-released.ts';

test('a full project of 0.1.0 upgrades and opens its data', async (t) => {
  const { page } = await upgradeReleased(t, {
    isBare: false,
    store: () => window.api.tasks.add({ description: 'Kept' }),
  });
  await page.getByRole('row').getByText('Kept').waitFor();
});
