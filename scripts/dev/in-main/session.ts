// Carries the open windows, and what is going on in them, over a restart.
import { app, BrowserWindow } from 'electron';
import type { SavedWindow } from '../messages.ts';
import { tell } from './pages.ts';
import { importFromShell, type Shell } from './shell.ts';

const PATIENCE_MS = 500;
const pageAt = (url: string): string | undefined =>
  /^app:\/\/bundle\/(?!problem\/)([^/?#]+)/.exec(url)?.[1];

interface Session {
  restore: (shell: Shell, windows: SavedWindow[]) => void;
  /** Undefined while the app or a page is still loading: what was saved before then still holds. */
  save: () => Promise<SavedWindow[] | undefined>;
}

export function createSession(): Session {
  const opened = new WeakMap<BrowserWindow, { page: string; options: object }>();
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
    // After the app has opened its own, which then stand for the saved ones of the same page.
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
      const { webContents } = window;
      webContents.once('did-finish-load', () => {
        if (webContents.getURL() === url) return tell(webContents, { type: 'restore', state });
        webContents
          .loadURL(url)
          .then(() => tell(webContents, { type: 'restore', state }), console.error);
      });
    }
  }

  async function save(): Promise<SavedWindow[] | undefined> {
    const all = BrowserWindow.getAllWindows().sort((a, b) => a.id - b.id);
    if (!hasReopened || all.some(({ webContents }) => webContents.isLoading())) return undefined;
    const ours = all.filter((window) => opened.has(window) && pageAt(window.webContents.getURL()));
    const stateOf = ({ webContents }: BrowserWindow): Promise<unknown> =>
      Promise.race([
        webContents.executeJavaScript('globalThis.devSnapshot?.()').catch(() => undefined),
        new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)), // A page that hangs.
      ]);
    return Promise.all(
      ours.map(async (window) => ({
        page: '',
        options: {},
        ...opened.get(window),
        url: window.webContents.getURL(),
        bounds: window.getNormalBounds(),
        parent: ours.findIndex((other) => other === window.getParentWindow()),
        state: await stateOf(window),
      })),
    );
  }

  return { restore, save };
}
