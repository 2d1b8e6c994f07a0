import { resolve } from 'node:path';
import { test } from 'node:test';
import { pages } from '../../main/windows/pages.ts';
import { loadEnv } from '../../scripts/build/env.ts';
import { launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';
import { until } from '../helpers/wait.ts';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];

test('axe finds no violation of WCAG on any page, light or dark', async (t) => {
  const { app } = await launch(t);
  const { sandbox } = loadEnv('production');
  for (const [name, { preload = 'index' }] of Object.entries({ problem: {}, ...pages })) {
    await t.test(`the page "${name}"`, async () => {
      const [page] = await Promise.all([
        app.waitForEvent('window'),
        app.evaluate(
          ({ BrowserWindow }, [url, webPreferences]) =>
            new BrowserWindow({ webPreferences }).loadURL(url),
          [
            `app://bundle/${name}/index.html`,
            { sandbox, preload: resolve(`out/preload/${preload}.${sandbox ? 'cjs' : 'mjs'}`) },
          ],
        ),
      ]);
      await until(
        () => page.evaluate(() => document.body.childElementCount > 0),
        () => `the page "${name}" to show something`,
      );
      await assertAccessible(page, WCAG);
    });
  }
});
