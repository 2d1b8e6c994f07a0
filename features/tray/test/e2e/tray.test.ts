import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import type * as Tray from '../../renderer/lib/tray.ts';
import { launch, logOf } from '../helpers/app.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { importInPage } from '../helpers/page-module.ts';
import { startApp } from '../helpers/processes.ts';
import { soon } from '../helpers/wait.ts';

test('the app starts in the tray with no window, and outlives its last', async (t) => {
  const { app, page, data } = await launch(t, { args: ['--hidden'], page: 'home' });
  assert.match(logOf(data), /The tray icon is up[^]*is running with no window/);
  await page.close();
  assert.match((await startApp(t, data).exited).output, /already running/);
  await soon(() => app.windows().length > 0);
});

const skip = process.platform !== 'linux' && 'it would change this machine’s real login items';

test('start at login is turned on and off', { skip }, async (t) => {
  const config = tempFolder();
  const { page } = await launch(t, { env: { XDG_CONFIG_HOME: config }, page: 'home' });
  const tray = await importInPage<typeof Tray>(page, 'renderer/lib/tray.ts');
  const turn = (isOn) =>
    tray.evaluate((lib, one) => lib.setStartsAtLogin(one).then(lib.startsAtLogin), isOn);

  assert.equal(await turn(true), true);
  const folder = join(config, 'autostart');
  assert.match(read(folder, readdirSync(folder)[0]), /^Exec="\/.+" "--hidden"$/m);
  assert.equal(await turn(false), false);
  assert.deepEqual(readdirSync(folder), []);
});
