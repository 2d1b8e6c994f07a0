import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { killTree } from '../../scripts/lib/processes.ts';
import { read, tempFolder } from './folders.ts';
import { electron } from './processes.ts';
import { until } from './wait.ts';

/** Opens the app under Playwright, which can also run code in main. */
export async function launch(t, { data = tempFolder(), project = '.', env = {}, args = [] } = {}) {
  const app = await _electron.launch({
    executablePath: electron.executable,
    args: [...electron.switches, project, `--user-data-dir=${data}`, ...args],
    env: { ...process.env, ...env },
    chromiumSandbox: true, // Or Playwright would turn it off for everyone, and not only for root.
    colorScheme: null,
  });
  const child = app.process();
  t.after(() => killTree(child));
  const page = await app.firstWindow();
  await page.waitForFunction(() => document.body?.childElementCount > 0, null, { timeout: 60_000 });
  const clickMenu = (id) =>
    app.evaluate(
      ({ Menu }, item) => void Menu.getApplicationMenu().getMenuItemById(item).click(),
      id,
    );
  return { app, page, data, clickMenu };
}

/** Attaches to a process that was started with --remote-debugging-port=0, to its latest Electron. */
export async function attach(running, address = '/home/') {
  await running.printed(/DevTools listening on/);
  const browser = await chromium.connectOverCDP(
    running.output.match(/ws:\S+\/devtools\/\S+/g).at(-1),
  );
  const [context] = browser.contexts();
  const pageAt = (part) => until(() => context.pages().find((page) => page.url().includes(part)));
  const page = await pageAt(address);
  await page.waitForFunction(() => document.body?.childElementCount > 0);
  return { page, pageAt };
}

export const logOf = (data) =>
  existsSync(join(data, 'logs/app.log')) ? read(data, 'logs/app.log') : '';
