// Carries the open windows, and what is going on in them, over a restart.
import { app, BrowserWindow, type WebContents } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { ORIGIN, PROBLEM_PAGE } from '../../lib/shell.ts';
import type { SavedWindow } from '../messages.ts';
import { tell } from './pages.ts';
import { importFromShell, type Shell } from './shell.ts';

/** How long to wait for a page that hangs. The dev script gives the app 5 seconds to quit. */
const PATIENCE_MS = 3000;

interface Session {
  restore: (shell: Shell, windows: SavedWindow[]) => void;
  /** Undefined while the app is still starting, when the windows saved earlier still apply. */
  save: () => Promise<SavedWindow[] | undefined>;
}

export function createSession(): Session {
  const opened = new WeakMap<BrowserWindow, { page: string; options: object }>();
  /** The reopened windows whose page has not been handed its state yet. */
  const owed = new WeakMap<BrowserWindow, Pick<SavedWindow, 'url' | 'state'>>();
  let hasReopened = false;

  function restore({ windows }: Shell, saved: SavedWindow[]): void {
    const { open, show } = windows;
    windows.open = (page, options = {}) => {
      const window = open(page, options);
      opened.set(window, { page, options: { ...options, parent: undefined } });
      return window;
    };
    windows.show = (page) => {
      const window = show(page);
      if (!opened.has(window)) opened.set(window, { page, options: {} });
      return window;
    };
    // Waits for the app to open its own windows, which then stand for saved ones of the same page.
    const reopenOnce = (): void => void setImmediate(() => hasReopened || reopen(windows, saved));
    app.once('browser-window-created', reopenOnce);
    void importFromShell('policy').then(
      ({ startsWithoutWindow }) => startsWithoutWindow && reopenOnce(),
    );
  }

  function reopen(windows: Shell['windows'], saved: SavedWindow[]): void {
    hasReopened = true;
    const own = BrowserWindow.getAllWindows();
    const restored: BrowserWindow[] = [];
    for (const { page, url, bounds, options, parent, state } of saved) {
      const window =
        own.find((one) => opened.get(one)?.page === page && !restored.includes(one)) ??
        windows.open(page, {
          ...options,
          ...bounds,
          parent: restored[parent],
        });
      restored.push(window);
      opened.set(window, { page, options });
      owed.set(window, { url, state });
      const { webContents } = window;
      const handOver = async (): Promise<void> => {
        if (url && webContents.getURL() !== url) await webContents.loadURL(url);
        await tell(webContents, { type: 'restore', state });
        owed.delete(window);
      };
      webContents.once('did-finish-load', () => void handOver().catch(console.error));
    }
  }

  async function save(): Promise<SavedWindow[] | undefined> {
    if (!hasReopened) return undefined;
    const ours = BrowserWindow.getAllWindows()
      .filter((window) => opened.has(window) && showsPage(window.webContents))
      .sort((a, b) => a.id - b.id);
    return Promise.all(
      ours.map(async (window) => ({
        page: '',
        options: {},
        ...opened.get(window),
        bounds: window.getNormalBounds(),
        parent: ours.findIndex((other) => other === window.getParentWindow()),
        ...(owed.get(window) ?? (await contentOf(window.webContents))),
      })),
    );
  }

  return { restore, save };
}

/** A window that has just been opened has no URL yet. */
const showsPage = (page: WebContents): boolean =>
  page.getURL() === '' || PAGE_URL.test(page.getURL());
const PAGE_URL = new RegExp(`^${ORIGIN}(?!${PROBLEM_PAGE.path})/[^/?#]`);

async function contentOf(page: WebContents): Promise<Pick<SavedWindow, 'url' | 'state'>> {
  const url = page.getURL();
  if (!url) return { url, state: undefined };
  // The frame answers at once, even while an image is loading. In the middle of a reload it cannot,
  // and the second call, which waits for the load, gets the state from the new document.
  const answer = Promise.any(
    [page.mainFrame, page].map((one) => one.executeJavaScript('devSnapshot()')),
  ).catch(() => []); // It is a file or the like, with no script of ours.
  const state: unknown = await Promise.race([answer, sleep(PATIENCE_MS)]);
  if (!state) console.log(`[dev] ${url} does not answer, so it starts afresh.`);
  return { url, state };
}
