import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type PageOptions, pages } from '../../main/windows/pages.ts';
import type * as Themes from '../../renderer/lib/theme.ts';
import { launch } from '../helpers/app.ts';
import { importInPage } from '../helpers/page-module.ts';
import { soon } from '../helpers/wait.ts';

const isDark = (page) => page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);

const checkedItems = (app) =>
  app.evaluate(({ Menu }) =>
    ['system', 'light', 'dark'].filter(
      (theme) => Menu.getApplicationMenu().getMenuItemById(`theme-${theme}`).checked,
    ),
  );

test('a theme reaches all windows at once, and the next launch', async (t) => {
  const { app, page, data, clickMenu } = await launch(t, { page: 'home' });
  const [other] = await Promise.all([
    app.waitForEvent('window'),
    app.evaluate(({ BrowserWindow }) => new BrowserWindow().loadURL('about:blank')),
  ]);
  const themes = await importInPage<typeof Themes>(page, 'renderer/lib/theme.ts');
  const heard = await themes.evaluateHandle(({ watchTheme }) => {
    const all: string[] = [];
    watchTheme((theme) => all.push(theme));
    return all;
  });
  await page.waitForFunction((all) => all.length > 0, heard);

  for (const theme of ['dark', 'light']) {
    await clickMenu(`theme-${theme}`);
    for (const one of [page, other])
      await soon(async () => (await isDark(one)) === (theme === 'dark'));
  }
  await themes.evaluate((lib) => lib.setTheme('dark'));
  assert.deepEqual(await heard.jsonValue(), ['system', 'dark', 'light', 'dark']);
  assert.deepEqual(await checkedItems(app), ['dark']);
  await app.close();

  const again = await launch(t, { data, page: 'home' });
  assert.deepEqual([await isDark(again.page), await checkedItems(again.app)], [true, ['dark']]);
  const window = await again.app.browserWindow(again.page);
  await soon(() => window.evaluate((one) => one.isVisible()));
  const { backgroundColor }: PageOptions = pages.home;
  if (backgroundColor && !/^(#f+|white)$/i.test(backgroundColor)) return; // A colour of your own stays.
  const behindPage = await window.evaluate((one) => one.getBackgroundColor());
  assert.doesNotMatch(behindPage, /^#F.F.F.$/, 'A white window would flash before the page shows.');
});
