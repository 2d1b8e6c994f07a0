import { test } from 'node:test';
import { pages } from '../../main/windows/pages.ts';
import { launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';

test('axe finds no violation on any page, light or dark', async (t) => {
  const { app, page } = await launch(t);
  for (const name of new Set(['problem', ...Object.keys(pages)])) {
    await app.evaluate(
      ({ BrowserWindow }, url) => BrowserWindow.getAllWindows()[0].loadURL(url),
      `app://bundle/${name}/index.html`,
    );
    await page.getByRole('heading', { level: 1 }).waitFor();
    await assertAccessible(page);
  }
});
