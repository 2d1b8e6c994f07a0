// For tests of the web edition: its build, a plain file host, and the Chromium that is on the PATH.
import type { TestContext } from 'node:test';
import { type BrowserContext, chromium, type Page } from 'playwright-core';
import { CHROMIUM_SWITCHES, findChromium } from '../../scripts/web/chromium.ts';
import { sendFile } from '../../scripts/web/file-host.ts';
import { tempFolder } from './folders.ts';
import { build } from './processes.ts';
import { startServer } from './server.ts';
import { PATIENCE_MS } from './wait.ts';

/** The reason to skip a test. */
export const noChromium =
  !findChromium() && 'Install Chromium, or set CHROMIUM to the path of Chrome or Edge.';

/** Resolves to a new folder with the site. out-web/ stays as it is. */
export async function buildSite(
  t: TestContext,
  { project = '.', base = '/', env = {} } = {},
): Promise<string> {
  const folder = tempFolder();
  await build(t, project, ['--web', `--base=${base}`, `--out=${folder}`], env);
  return folder;
}

/** A test may change `folder`, as a deployment does, and `isOffline`. */
export interface Host {
  url: string;
  folder: string;
  isOffline: boolean;
}

export async function serveSite(t: TestContext, folder: string, base = '/'): Promise<Host> {
  const host = { url: '', folder, isOffline: false };
  const origin = await startServer(t, ({ url = '', socket }, response) =>
    host.isOffline ? socket.destroy() : sendFile(host.folder, base, url, response),
  );
  return Object.assign(host, { url: origin + base });
}

/** With the same `profile`, it has what the last one stored. */
export async function openBrowser(
  t: TestContext,
  { profile = tempFolder(), args = [] as string[] } = {},
): Promise<BrowserContext> {
  const browser = await chromium.launchPersistentContext(profile, {
    executablePath: findChromium(),
    args: [...CHROMIUM_SWITCHES, ...args],
  });
  t.after(() => browser.close());
  browser.setDefaultTimeout(PATIENCE_MS);
  return browser;
}

/** Resolves once the site would open offline. */
export async function whenInstalled(page: Page): Promise<void> {
  await page.waitForFunction(
    () => navigator.serviceWorker.controller?.state === 'activated',
    null,
    { polling: 20 },
  );
}
