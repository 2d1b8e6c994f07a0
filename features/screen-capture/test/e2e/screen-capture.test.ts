import assert from 'node:assert/strict';
import { test } from 'node:test';
import type * as ScreenCapture from '../../renderer/lib/screen-capture.ts';
import { launch } from '../helpers/app.ts';
import { importInPage } from '../helpers/page-module.ts';

const skip =
  (process.platform === 'darwin' || process.env.XDG_SESSION_TYPE === 'wayland') &&
  'this system asks the user too';

test('the user chooses what a page captures', { skip }, async (t) => {
  const { app, page } = await launch(t, { page: 'home' });
  const lib = await importInPage<typeof ScreenCapture>(page, 'renderer/lib/screen-capture.ts');
  async function ask() {
    const opening = app.waitForEvent('window');
    const width = lib.evaluate(async ({ captureScreen }) => {
      const [track] = (await captureScreen())?.getVideoTracks() ?? [];
      const found = track?.getSettings().width;
      track?.stop();
      return found;
    });
    const picker = await opening;
    await picker.locator('main button').first().waitFor();
    // From a timer, since the window closes at the click.
    const click = (selector) =>
      picker.evaluate(
        (one) => void setTimeout(() => document.querySelector(one).click()),
        selector,
      );
    return { width, click };
  }

  await t.test('a choice gives a video', async () => {
    const { width, click } = await ask();
    await click('main button');
    assert.ok(Number(await width) > 0);
  });

  await t.test('a cancel gives nothing, and the page cannot choose by itself', async () => {
    const { width, click } = await ask();
    const seen = await page.evaluate(() => window.api.screenCapture.sources());
    assert.deepEqual(seen, { ok: true, value: [] });
    await click('#cancel');
    assert.equal(await width, undefined);
  });
});
