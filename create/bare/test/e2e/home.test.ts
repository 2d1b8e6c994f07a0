import { test } from 'node:test';
import { launch } from '../helpers/app.ts';

test('the page gets an answer from main and the database', async (t) => {
  const { page } = await launch(t, { page: 'home' });
  await page.getByRole('button', { name: 'Ask main' }).click();
  await page.getByText(/Version .+, database schema \d+/).waitFor();
});
