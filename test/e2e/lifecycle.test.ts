import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type PageOptions, pages } from '../../main/windows/pages.ts';
import { launch } from '../helpers/app.ts';
import { testStartup } from '../helpers/startup-tests.ts';
import { exitCodeOf, startApp } from '../helpers/processes.ts';
import { limited, soon } from '../helpers/wait.ts';

test('a second launch opens no further window; quitting saves the bounds', limited, async (t) => {
  const { app, page, data } = await launch(t, { page: 'home' });
  const home = await app.browserWindow(page);
  const count = app.windows().length;
  await home.evaluate((window) => window.hide());
  assert.equal(await exitCodeOf(startApp(t, data)), 0);
  await soon(() => home.evaluate((window) => window.isVisible()));
  assert.equal(app.windows().length, count);

  const bounds = await home.evaluate((window) => {
    window.setBounds({ x: 60, y: 70, width: 555, height: 444 });
    return window.getBounds();
  });
  await app.close();

  const again = await launch(t, { data, page: 'home' });
  const { resizable, x, y }: PageOptions = pages.home; // Such a window is placed by the app, and not remembered.
  if (resizable === false || x !== undefined || y !== undefined) return;
  assert.deepEqual(
    await (await again.app.browserWindow(again.page)).evaluate((window) => window.getBounds()),
    bounds,
  );
});

testStartup();
