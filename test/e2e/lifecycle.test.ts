import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type PageOptions, pages } from '../../main/windows/pages.ts';
import { attach, launch, logOf } from '../helpers/app.ts';
import { testServices } from '../helpers/service-tests.ts';
import { tempFolder } from '../helpers/folders.ts';
import { exitCodeOf, startApp } from '../helpers/processes.ts';
import { limited, soon } from '../helpers/wait.ts';

test(
  'in a plain spawn, setup ends before ready; a crashed page offers a reload',
  limited,
  async (t) => {
    const data = tempFolder();
    const running = startApp(t, data, ['--remote-debugging-port=0']);
    const { page } = await attach(running);
    assert.match(
      logOf(data),
      /Paths \d+ ms, Single-instance lock \d+ ms, Log file \d+ ms, Settings \d+ ms, app:\/\/ scheme \d+ ms, ready/,
    );

    (await page.context().newCDPSession(page)).send('Page.crash').catch(() => {}); // It cannot answer.
    await soon(() => logOf(data).includes("The page's process ended"));
    const port = /127\.0\.0\.1:(\d+)/.exec(running.output)?.[1];
    await soon(async () =>
      (await (await fetch(`http://127.0.0.1:${port}/json`)).json()).some(
        ({ title }) => title === 'Something went wrong',
      ),
    );
  },
);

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

testServices();
