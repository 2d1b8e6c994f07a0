import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../log.ts';
import { beforeExit } from '../quit.ts';
import { putOnSide } from '../security/may-show.ts';
import { pageUrl, type Params } from '../security/urls.ts';
import type { Settings } from '../settings.ts';
import { fitToDisplays } from './bounds.ts';
import { type PageOptions, type WindowOptions, windowOptions } from './options.ts';
import { type Page, pages } from './pages.ts';
import { offerRecovery } from './recovery.ts';
import { openSite } from './sites.ts';
import { showMenu } from './text-menu.ts';

export interface OpenOptions extends Omit<WindowOptions, 'parent'> {
  /** The page reads these from `location.search`. */
  params?: Params;
  route?: PageOptions['route'];
  parent?: BrowserWindow | null;
}

export interface Windows {
  /** Opens a new window. The options win over the page's own. */
  open: (page: Page, options?: OpenOptions) => BrowserWindow;
  /** Brings the page's window to the front, or opens one if there is none. */
  show: (page: Page) => BrowserWindow;
  openSite: typeof openSite;
  showMenu: typeof showMenu;
}

export function createWindows(settings: Settings): Windows {
  const pageOf = new WeakMap<BrowserWindow, Page>();
  const find = (page: Page): BrowserWindow | undefined =>
    BrowserWindow.getAllWindows().find((window) => pageOf.get(window) === page);
  let saving = Promise.resolve();
  beforeExit(() => saving);

  function open(page: Page, { params = {}, parent, ...given }: OpenOptions = {}): BrowserWindow {
    const options: PageOptions = { ...pages[page], ...given, parent: parent ?? undefined };
    const isPlacedByApp = [given.width, given.height, options.x, options.y, options.parent].some(
      (value) => value !== undefined,
    );
    const remembers = !isPlacedByApp && options.resizable !== false;
    // A further window of a page is placed by the system, so that it does not hide the first.
    const saved = remembers && !find(page) ? settings.get().windows[page] : undefined;
    const workAreas = (): Electron.Rectangle[] =>
      screen.getAllDisplays().map(({ workArea }) => workArea);
    const bounds = saved && fitToDisplays(saved, workAreas());
    const { webPreferences, ...frame } = windowOptions(options, nativeTheme.shouldUseDarkColors);
    // Until its page paints, X11 fills a window with the desktop's own colour, which may be light.
    const showsLate = process.platform === 'linux' && nativeTheme.themeSource === 'dark';
    const window = new BrowserWindow({
      title: app.name,
      ...frame,
      ...(bounds && { ...bounds, useContentSize: false }),
      ...(showsLate && { show: false }),
      webPreferences,
    });
    putOnSide(window.webContents, 'app');
    pageOf.set(window, page);
    function reveal(): void {
      if (options.show === false || window.isDestroyed()) return;
      if (saved?.isMaximized) window.maximize();
      if (showsLate) window.show();
    }
    // A page that hangs as it loads must not keep its window hidden.
    if (showsLate)
      void Promise.race([once(window.webContents, 'dom-ready'), sleep(2000)]).then(reveal);
    else reveal();
    if (remembers) window.on('close', () => remember(page, window));
    if (options.modal) window.removeMenu();

    offerRecovery(window, page, params, options.route);
    window
      .loadURL(pageUrl(page, params, options.route))
      .catch((error: unknown) => log.info(`Loading ${page} was cut short:`, error));
    return window;
  }

  function remember(page: Page, window: BrowserWindow): void {
    const placement = { ...window.getNormalBounds(), isMaximized: window.isMaximized() };
    saving = settings.update({ windows: { ...settings.get().windows, [page]: placement } });
  }

  function show(page: Page): BrowserWindow {
    const window = find(page);
    if (!window) return open(page);
    if (window.isMinimized()) window.restore();
    window.show();
    window.focus();
    return window;
  }

  return { open, show, openSite, showMenu };
}
