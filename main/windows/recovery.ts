// What the user is asked when a page is broken, hangs or will not close. Electron itself says nothing.
import { app, BrowserWindow, dialog, type MessageBoxSyncOptions, type WebContents } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '../log.ts';
import { isAppUrl, pageUrl, type Params } from '../security/urls.ts';

/** Makes sure that a broken page says what happened and offers a reload, and is never just blank. */
export function offerRecovery(
  window: BrowserWindow,
  page: string,
  params?: Params,
  route?: string,
): void {
  const contents = window.webContents;
  const firstUrl = pageUrl(page, params, route);
  const problemUrl = pageUrl('problem');
  let isReloadWanted = false;

  function showProblem(reason: string): void {
    // The problem page needs no preload; if it breaks as well, there is nothing better to show.
    if (contents.getURL().startsWith(problemUrl)) return;
    log.error(`Window "${page}": ${reason}`);
    load(pageUrl('problem', { reason }));
  }

  // Deferred: navigating from inside a crash event can take main down too.
  function load(url: string): void {
    setImmediate(() => {
      if (!window.isDestroyed()) window.loadURL(url).catch(log.info);
    });
  }

  // The page loads even when its preload fails; only this event tells.
  contents.on('preload-error', (_event, path, error) =>
    showProblem(`The preload ${path} failed: ${error.message}`),
  );
  contents.on('did-navigate', (_event, url, status) => {
    if (status !== 404) return;
    const forRouter = ` A router's addresses must start with /${page}/. Give it that base, and the page route: '/' in main/windows/pages.ts. If it takes an origin, as TanStack Router does, give it origin: 'http://localhost' as well.`;
    showProblem(`There is no page at ${url}.${/\.html\b/.test(url) ? '' : forRouter}`);
  });
  contents.on('did-navigate-in-page', (_event, url) => {
    if (url.startsWith(problemUrl) && url.endsWith('#reload')) load(firstUrl);
  });
  contents.on('render-process-gone', (_event, { reason }) => {
    if (isReloadWanted) load(firstUrl);
    else if (reason !== 'clean-exit') showProblem(`The page's process ended: ${reason}.`);
    isReloadWanted = false;
  });

  async function askAboutHang(): Promise<void> {
    // Electron also says so of any window that is still open 5 s after it was told to close.
    if ((await answers(contents)) || window.isDestroyed()) return;
    log.warn(`Window "${page}" is not responding.`);
    const recovered = new AbortController();
    window.once('responsive', () => recovered.abort());
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      title: 'Not responding',
      message: 'This window is not responding.',
      buttons: ['Reload', 'Wait'],
      cancelId: 1,
      signal: recovered.signal,
    });
    if (response !== 0) return;
    isReloadWanted = true;
    contents.forcefullyCrashRenderer(); // A stuck page cannot be asked to unload.
  }
  window.on('unresponsive', () => void askAboutHang());
}

function answers({ mainFrame }: WebContents): Promise<boolean> {
  const answer = mainFrame.executeJavaScript('0').then(
    () => true,
    () => true,
  );
  return Promise.race([answer, sleep(1000, false)]);
}

const QUESTION: MessageBoxSyncOptions = {
  type: 'question',
  title: 'Unsaved changes',
  message: 'Leave this page?',
  detail: 'Changes that you have made may not be saved.',
  buttons: ['Leave', 'Stay'],
  defaultId: 1,
  cancelId: 1,
  noLink: true,
};

/**
 * When a page blocks `beforeunload`, Electron cancels the close, reload or quit and tells nobody.
 * Here the user is asked about our own pages, and no other page gets a say.
 */
export function askBeforeUnload(): void {
  app.on('web-contents-created', (_event, contents) =>
    contents.on('will-prevent-unload', (event) => {
      if (contents.listenerCount('will-prevent-unload') > 1) return; // The app has its own answer.
      // This prevents the preventing.
      if (!isAppUrl(contents.getURL()) || wantsToLeave(contents)) event.preventDefault();
    }),
  );
}

/** It blocks main, since Electron takes the answer only before the listener returns. */
function wantsToLeave(contents: WebContents): boolean {
  const window = BrowserWindow.fromWebContents(contents);
  if (!window?.isVisible() || window.isMinimized())
    return dialog.showMessageBoxSync(QUESTION) === 0;
  return dialog.showMessageBoxSync(window, QUESTION) === 0;
}
