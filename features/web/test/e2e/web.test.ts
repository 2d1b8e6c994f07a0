import assert from 'node:assert/strict';
import { test } from 'node:test';
import { buildSite, noChromium, openBrowser, serveSite, whenInstalled } from '../helpers/web.ts';

test('the web edition answers below a path, and then offline', { skip: noChromium }, async (t) => {
  const site = await serveSite(t, await buildSite(t, { base: '/app/' }), '/app/');
  const browser = await openBrowser(t);
  const page = await browser.newPage();
  await page.goto(site.url);
  const online = await page.evaluate(() => window.api.app.info());
  assert.ok(online.ok, JSON.stringify(online));

  await whenInstalled(page);
  site.isOffline = true;
  await page.reload();
  assert.deepEqual(await page.evaluate(() => window.api.app.info()), online);
});
