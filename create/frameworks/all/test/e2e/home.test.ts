import { test } from 'node:test';
import { launch } from '../helpers/app.ts';

test('the page gets an answer from main and the database, and hears an event', async (t) => {
  const { app, page } = await launch(t, { page: 'home' });
  await page.getByRole('button', { name: 'Ask main' }).click();
  await page.getByText(/Version .+, database schema \d+/).waitFor();

  const window = await app.browserWindow(page);
  await window.evaluate(({ webContents }) => webContents.send('app.onUpdateProgress', 0.5));
  await page.getByLabel('Downloading an update').waitFor();
});
