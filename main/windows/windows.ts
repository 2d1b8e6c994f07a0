import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { log } from '../log.ts';
import { beforeExit } from '../quit.ts';
import { pageUrl } from '../security/urls.ts';
import type { Settings } from '../settings.ts';
import { fitToDisplays } from './bounds.ts';
import { windowOptions } from './options.ts';
import { type Page, pages } from './pages.ts';
import { offerRecovery } from './recovery.ts';

export interface Windows {
  /** Opens a new window. */
  open: (page: Page) => void;
  /** Brings the page's window to the front, or opens one if there is none. */
  show: (page: Page) => void;
}

export function createWindows(settings: Settings): Windows {
  const pageOf = new WeakMap<BrowserWindow, Page>();
  const find = (page: Page): BrowserWindow | undefined =>
    BrowserWindow.getAllWindows().find((window) => pageOf.get(window) === page);
  let saving = Promise.resolve();
  beforeExit(() => saving);

  function open(page: Page): void {
    // A further window of a page is placed by the system, so that it does not hide the first.
    const saved = find(page) ? undefined : settings.get().windows[page];
    const bounds =
      saved &&
      fitToDisplays(
        saved,
        screen.getAllDisplays().map((display) => display.workArea),
      );
    const options = windowOptions(pages[page], nativeTheme.shouldUseDarkColors);
    const window = new BrowserWindow({ title: app.name, ...options, ...bounds });
    pageOf.set(window, page);
    if (saved?.isMaximized) window.maximize();
    window.on('close', () => {
      const placement = { ...window.getNormalBounds(), isMaximized: window.isMaximized() };
      saving = settings.update({ windows: { ...settings.get().windows, [page]: placement } });
    });
    offerRecovery(window, page);
    window
      .loadURL(pageUrl(page))
      .catch((error: unknown) => log.info(`Loading ${page} was cut short:`, error));
  }

  function show(page: Page): void {
    const window = find(page);
    if (!window) return open(page);
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
  }

  return { open, show };
}
