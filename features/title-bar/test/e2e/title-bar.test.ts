import assert from 'node:assert/strict';
import { test } from 'node:test';
import { launch, logOf } from '../helpers/app.ts';
import { soon } from '../helpers/wait.ts';

test('the home page has its own title bar, beside the system’s controls', async (t) => {
  const { app, page, data } = await launch(t, { page: 'home' });
  const bar = page.locator('#title-bar');
  await bar.waitFor();

  await t.test('it moves the window, and covers neither the controls nor the page', async () => {
    const found = await bar.evaluate((element) => {
      const free = Reflect.get(navigator, 'windowControlsOverlay').getTitlebarAreaRect();
      const title = element.querySelector('.window-title')!.getBoundingClientRect();
      return {
        region: getComputedStyle(element).getPropertyValue('-webkit-app-region'),
        hasControls: free.width > 0 && free.width < innerWidth,
        isBesideControls: title.left >= free.left && title.right <= free.right,
        isAbovePage: document.body.getBoundingClientRect().top + scrollY >= free.bottom,
      };
    });
    assert.deepEqual(found, {
      region: 'drag',
      hasControls: true,
      isBesideControls: true,
      isAbovePage: true,
    });
  });

  await t.test('it shows the page’s title', async () => {
    await page.evaluate(() => void (document.title = '<b>Unsaved</b>'));
    await bar.getByText('<b>Unsaved</b>').waitFor();
  });

  await t.test('its button opens the menu', { skip: process.platform === 'darwin' }, async () => {
    const state = await app.evaluateHandle(({ Menu }) => {
      const seen = { hasShown: false };
      Menu.getApplicationMenu()!.once('menu-will-show', () => (seen.hasShown = true));
      return seen;
    });
    await bar.getByRole('button', { name: 'Menu' }).click();
    await soon(() => state.evaluate(({ hasShown }) => hasShown));
    assert.doesNotMatch(logOf(data), /titleBar\.\w+ failed/);
  });
});
