import { app, BrowserWindow, type WebContents } from 'electron';
import { SCHEME } from '../../lib/shell.ts';
import type { DevMessage, Update } from '../messages.ts';
import { pointAtViteSources } from './positions.ts';

/** Vite's client logs these, and the terminal has been told them already. */
const VITE_CHATTER =
  /^\[vite\] (connect|(css )?hot updated|Failed to reload|server connection lost)/;
const ONLY_PLAIN_DATA =
  '[dev] window.api takes only plain data, and reactive state is a Proxy. Pass toRaw(state) in Vue, or $state.snapshot(state) in Svelte.';

/** Sends the pages' output to the terminal. Returns a function that passes a message on to them. */
export function linkPages(onLoaded?: () => void): (message: DevMessage) => void {
  let problems: DevMessage = { type: 'problems', problems: [] };
  /** The latest page versions, for a page that was still loading its old code when the update came. */
  let versions: Update | undefined;

  app.on('browser-window-created', (_event, { webContents: page }) => {
    page.on('did-finish-load', () => {
      void tell(page, problems);
      if (versions) void tell(page, versions);
      onLoaded?.();
    });
    page.on('preload-error', (_event, _path, error) => console.error(`[preload] ${error.stack}`));
    page.on('console-message', printConsoleMessage);
  });

  return (message) => {
    if (message.type === 'problems') problems = message;
    if ('pages' in message && !message.isAhead) versions = onlyVersionsOf(message);
    for (const { webContents } of BrowserWindow.getAllWindows()) void tell(webContents, message);
  };
}

function onlyVersionsOf({ pages = {} }: Update): Update {
  const versions = Object.entries(pages).map(([name, { version }]) => [name, { version }] as const);
  return { type: 'update', changed: [], pages: Object.fromEntries(versions) };
}

export async function tell(page: WebContents, message: DevMessage): Promise<void> {
  if (!page.getURL().startsWith(`${SCHEME}:`)) return; // A site is not to read the project's errors.
  const event = `new CustomEvent('dev', { detail: ${JSON.stringify(message)} })`;
  await page.executeJavaScript(`dispatchEvent(${event})`).catch(console.error);
}

function printConsoleMessage(...args: unknown[]): void {
  // Electron 35 moved these details from the arguments onto the event.
  const [event, , oldMessage, oldLine, oldSource] = args as [
    { message?: string; lineNumber?: number; sourceId?: string },
    number,
    string,
    number,
    string,
  ];
  const { message = oldMessage, lineNumber = oldLine, sourceId = oldSource } = event;
  if (VITE_CHATTER.test(message)) return;
  const position = sourceId && !sourceId.endsWith('/dev.js') ? ` (${sourceId}:${lineNumber})` : '';
  console.log(pointAtViteSources(`[renderer] ${message}${position}`));
  if (message.includes('An object could not be cloned')) console.log(ONLY_PLAIN_DATA);
}
