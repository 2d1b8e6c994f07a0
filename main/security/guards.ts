import { app, type Session, session, shell, type WebContents } from 'electron';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { openSite, SITE_PREFERENCES } from '../windows/sites.ts';
import { hasPermission, isSite } from './allowed.ts';
import { refuseNavigation, refusePermission, refuseWebview } from './refusals.ts';
import { isAppUrl, isSafeForSystem } from './urls.ts';

/** A page never requests these; it is only checked. Chromium checks others of its own accord. */
const ONLY_CHECKED = ['hid', 'serial', 'usb'];

/** Denies what main/policy.ts does not allow, in every window and session, later ones included. */
export function installGuards(): void {
  guardSession(session.defaultSession);
  app.on('session-created', guardSession);
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
}

function guardSession(target: Session): void {
  target.setPermissionRequestHandler((_contents, name, answer, { isMainFrame, requestingUrl }) => {
    const isOurs = isMainFrame && isAppUrl(requestingUrl);
    const isAllowed = isOurs && hasPermission(policy, name);
    if (!isAllowed) refusePermission(name, isOurs ? undefined : requestingUrl);
    answer(isAllowed);
  });
  target.setPermissionCheckHandler((contents, name, origin, { isMainFrame, embeddingOrigin }) => {
    // Chromium asks about notifications with no frame at hand.
    const isTop = contents ? isMainFrame : isAppUrl(`${embeddingOrigin ?? origin}/`);
    const isOurs = isTop && isAppUrl(`${origin}/`);
    const isAllowed = isOurs && hasPermission(policy, name);
    if (isOurs && !isAllowed && ONLY_CHECKED.includes(name)) refusePermission(name);
    return isAllowed;
  });
  if (policy.spellcheck) return;
  // On Windows and Linux the spell checker would download its dictionaries.
  target.setSpellCheckerLanguages([]);
  target.setSpellCheckerEnabled(false);
}

function guardContents(contents: WebContents): void {
  const showsOurs = (): boolean => isAppUrl(contents.getURL());
  // A window is either ours, with the bridge, or a site's, without. It never changes sides.
  const mayShow = (url: string): boolean =>
    url === contents.getURL() || (showsOurs() ? isAppUrl(url) : isSite(policy, url));

  contents.on('will-frame-navigate', (event) => {
    // What a page may embed is for its content policy to say.
    const mayEmbed = showsOurs() || isSite(policy, contents.getURL());
    if (event.isMainFrame ? mayShow(event.url) : mayEmbed) return;
    event.preventDefault();
    if (event.isMainFrame) openElsewhere(event.url);
  });
  let requested = '';
  contents.on('did-start-navigation', ({ isMainFrame, url }) => {
    if (isMainFrame) requested = url;
  });
  contents.on('will-redirect', (event) => {
    if (!event.isMainFrame || !isSite(policy, requested) || isSite(policy, event.url)) return;
    event.preventDefault();
    refuseNavigation(event.url);
  });
  contents.setWindowOpenHandler(({ url }) => {
    openElsewhere(url);
    return { action: 'deny' };
  });
  // A webview has preferences of its own, which its page can ask for (rule webview-preload).
  contents.on('will-attach-webview', (event, preferences, { src = '' }) => {
    if (!showsOurs() || !isSite(policy, src)) {
      event.preventDefault();
      return refuseWebview(src);
    }
    delete preferences.preload;
    Object.assign(preferences, SITE_PREFERENCES);
  });
}

/** A site of the policy gets a window, and any other link goes to the user's browser. */
function openElsewhere(url: string): void {
  if (isSite(policy, url)) return void openSite(url);
  if (isAppUrl(url)) return refuseNavigation(url, 'Open a window from main, with windows.open.');
  refuseNavigation(url);
  if (isSafeForSystem(url)) shell.openExternal(url).catch(log.warn);
}
