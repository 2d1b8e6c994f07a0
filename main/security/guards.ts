import { app, type Session, session, shell, type WebContents } from 'electron';
import { log } from '../log.ts';
import { isSafeForSystem } from './urls.ts';

/** Denies by default, in every window and session, including those added later. */
export function installGuards(): void {
  guardSession(session.defaultSession);
  app.on('session-created', guardSession);
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
}

function guardSession(target: Session): void {
  target.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  target.setPermissionCheckHandler(() => false);
  // On Windows and Linux the spell checker would download its dictionaries.
  target.setSpellCheckerLanguages([]);
  target.setSpellCheckerEnabled(false);
}

function guardContents(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => {
    const isReload = event.isMainFrame && event.url === contents.getURL();
    if (isReload) return;
    event.preventDefault();
    if (event.isMainFrame) openOutside(event.url);
  });
  contents.setWindowOpenHandler(({ url }) => {
    openOutside(url);
    return { action: 'deny' };
  });
  // This is also where a webview would be given its preload (rule webview-preload).
  contents.on('will-attach-webview', (event) => event.preventDefault());
}

function openOutside(url: string): void {
  if (isSafeForSystem(url)) shell.openExternal(url).catch(log.warn);
  else log.warn(`Refused to open ${url.slice(0, 200)}`);
}
