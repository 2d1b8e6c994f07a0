import { resolve } from 'node:path';
import { test } from 'node:test';
import { pageUrl } from '../../main/security/urls.ts';
import { type PageOptions, pages } from '../../main/windows/pages.ts';
import { loadEnv } from '../../scripts/build/env.ts';
import { launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';
import { limited, PATIENCE_MS, soon } from '../helpers/wait.ts';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'];

test('axe finds no violation of WCAG on any page, light or dark', async (t) => {
  const { app } = await launch(t, { page: 'home' });
  const { sandbox } = loadEnv('production');
  const all: Record<string, PageOptions> = { problem: {}, ...pages };
  for (const [name, { preload = 'index', route }] of Object.entries(all)) {
    await t.test(`the page "${name}"`, limited, async () => {
      const [page] = await Promise.all([
        app.waitForEvent('window', { timeout: PATIENCE_MS }),
        app.evaluate(
          ({ BrowserWindow }, [url, webPreferences]) =>
            new BrowserWindow({ webPreferences }).loadURL(url),
          [
            pageUrl(name, {}, route),
            { sandbox, preload: resolve(`out/preload/${preload}.${sandbox ? 'cjs' : 'mjs'}`) },
          ] as const,
        ),
      ]);
      await soon(
        () => page.evaluate(() => document.body.childElementCount > 0),
        () => `the page "${name}" to show something`,
      );
      await assertAccessible(page, WCAG);
    });
  }
});
