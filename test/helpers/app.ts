import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import {
  _electron,
  type Browser,
  chromium,
  type ElectronApplication,
  errors,
  type Page,
} from 'playwright-core';
import { killTree } from '../../scripts/lib/processes.ts';
import { read, tempFolder } from './folders.ts';
import { electron, type Running } from './processes.ts';
import { inTime, PATIENCE_MS, soon } from './wait.ts';

const HAS_NO_WINDOW = 'is running with no window';

interface Launched {
  app: ElectronApplication;
  page: Page;
  data: string;
  clickMenu: (id: string) => Promise<void>;
}

/**
 * Opens the app under Playwright, which can also run code in main. It gives the first window, or
 * the one whose page is named by `page`. An app that starts with none is asked for its home page.
 */
export async function launch(
  t: TestContext,
  { data = tempFolder(), project = '.', env = {}, args = [] as string[], page: name = '' } = {},
): Promise<Launched> {
  const earlier = logOf(data).length;
  const logged = (): string => logOf(data).slice(earlier);
  const app = await _electron.launch({
    executablePath: electron.executable,
    args: [...electron.switches, project, `--user-data-dir=${data}`, ...args],
    env: { ...process.env, ...env } as Record<string, string>,
    chromiumSandbox: true, // Or Playwright would turn it off for everyone, and not only for root.
    colorScheme: null,
    timeout: PATIENCE_MS,
  });
  const child = app.process();
  t.after(() => killTree(child));
  app.context().setDefaultTimeout(PATIENCE_MS);
  const close = app.close.bind(app);
  app.close = () => {
    app.context().on('dialog', () => {}); // Electron has answered by the time that Playwright would.
    return inTime(letWindowsClose(app).then(close), () => `the app to quit. Its log:\n${logged()}`);
  };

  const page = await shownPage(
    () => (name ? findPage(app.windows(), `/${name}/`) : app.windows()[0]),
    logged,
    () => app.evaluate((main) => void main.app.emit('activate')),
  );
  const clickMenu = (id: string): Promise<void> =>
    app.evaluate(({ Menu }, wanted) => {
      const item = Menu.getApplicationMenu()?.getMenuItemById(wanted);
      if (!item) throw new Error(`The menu has no item "${wanted}".`);
      item.click();
    }, id);
  return { app, page, data, clickMenu };
}

/** A window that only hides, or asks first, would keep the app from quitting. Its listeners still run. */
const letWindowsClose = (app: ElectronApplication): Promise<void> =>
  app
    .evaluate((main) => {
      for (const window of main.BrowserWindow.getAllWindows()) {
        window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
        window.on('close', (event) => {
          if (event.defaultPrevented) setImmediate(() => (window.destroy(), main.app.quit()));
        });
      }
    })
    .catch(() => {}); // It has quit already.

/** Attaches to a process that was started with --remote-debugging-port=0, to its latest Electron. */
export async function attach(
  running: Running,
  address = '/home/',
): Promise<{ page: Page; pageAt: (part: string) => Promise<Page>; browser: Browser }> {
  const endpoint = await soon(
    () => running.output.match(/(?<=DevTools listening on )\S+(?=\s)/g)?.at(-1),
    () => `the app to start. It printed:\n${running.output}`,
  );
  const browser = await connect(endpoint, running);
  const [context] = browser.contexts();
  assert.ok(context);
  context.setDefaultTimeout(PATIENCE_MS);
  const pageAt = (part: string): Promise<Page> =>
    soon(
      () => findPage(context.pages(), part),
      () => `a page at ${part}`,
    );
  const page = await shownPage(
    () => findPage(context.pages(), address),
    () => running.output,
    () => running.launchAgain?.(),
  );
  return { page, pageAt, browser };
}

/** Playwright waits for each loading page to arrive, and for ever if it misses that. A new try finds it there. */
async function connect(endpoint: string, running: Running): Promise<Browser> {
  let failure = '';
  const tryOnce = (): Promise<Browser | void> =>
    chromium.connectOverCDP(endpoint, { timeout: PATIENCE_MS / 4 }).catch((error: unknown) => {
      if (!(error instanceof errors.TimeoutError)) throw error;
      failure = error.message;
    });
  return soon(tryOnce, () => `a connection. ${failure}\nThe app says:\n${running.output}`);
}

/** By its address, or by the one that it had before its router moved on. */
async function findPage(pages: Page[], part: string): Promise<Page | undefined> {
  const current = pages.find((page) => page.url().includes(part));
  if (current) return current;
  for (const page of pages.filter((one) => one.url().startsWith('app:'))) {
    const first = await page
      .evaluate(() => performance.getEntriesByType('navigation')[0]?.name)
      .catch(() => {}); // It is closing or reloading.
    if (first?.includes(part)) return page;
  }
  return undefined;
}

function shownPage(
  find: () => Promise<Page | undefined> | Page | undefined,
  printed: () => string,
  askForWindow: () => unknown,
): Promise<Page> {
  let hasAsked = false;
  let missing = 'a window';
  const describe = (): string => `${missing}. The app says:\n${printed()}`;
  async function wait(): Promise<Page> {
    const page = await soon(async () => {
      if (hasAsked || !printed().includes(HAS_NO_WINDOW)) return find();
      hasAsked = true;
      return void (await askForWindow());
    }, describe);
    missing = `something in the body of ${page.url()}`;
    await page.waitForFunction(() => document.body?.childElementCount > 0, null, { polling: 20 });
    return page;
  }
  return inTime(wait(), describe);
}

export const logOf = (data: string): string =>
  existsSync(join(data, 'logs/app.log')) ? read(data, 'logs/app.log') : '';
