import { app, type Session, session, type WebContents, type WebFrameMain } from 'electron';
import { policy } from '../policy.ts';
import { hasPermission } from './allowed.ts';
import { guardFrames } from './frames.ts';
import { guardDownloads, hasOnlyOurFrames, noteMainRequests } from './input.ts';
import {
  refuseAsar,
  refuseAsChromiumDid,
  refusePermission,
  refuseRedirect,
  refuseScreen,
} from './refusals.ts';
import { isAppUrl } from './urls.ts';
import { guardWebviewCalls, guardWebviews } from './webviews.ts';

/** A page never requests these; it is only checked. Chromium checks others of its own accord. */
const ONLY_CHECKED = ['fileSystem', 'hid', 'serial', 'usb'];

// Before any code of the team's can have the session, so that its own handler replaces this one.
app.on('session-created', (created) =>
  created.setDisplayMediaRequestHandler((_request, answer) => {
    refuseScreen();
    answer(null as never); // Refuses. Electron's types lack that.
  }),
);

/** Denies what main/policy.ts does not allow, in every window and session, later ones included. */
export function installGuards(): void {
  guardSession(session.defaultSession);
  app.on('session-created', guardSession);
  app.on('web-contents-created', (_event, contents) => guardContents(contents));
}

function guardSession(target: Session): void {
  target.setPermissionRequestHandler((_contents, name, answer, details) => {
    const { isMainFrame, requestingUrl, mediaTypes } = details as typeof details & {
      mediaTypes?: string[];
    };
    const isOurs = isMainFrame && isAppUrl(requestingUrl);
    // An older Electron asks for the screen as 'media', which would allow the camera too.
    const isScreen = name === 'display-capture' || (name === 'media' && mediaTypes?.length === 0);
    const names = isScreen ? [name, 'display-capture'] : [name];
    const isAllowed = isOurs && names.some((one) => hasPermission(policy, one));
    if (isOurs && isScreen && !isAllowed) refuseScreen();
    else if (!isAllowed) refusePermission(name, isOurs ? undefined : requestingUrl);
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
  guardDownloads(target);
  guardWebviewCalls(target);
  if (policy.spellcheck) return;
  // On Windows and Linux the spell checker would download its dictionaries.
  target.setSpellCheckerLanguages([]);
  target.setSpellCheckerEnabled(false);
}

function guardContents(contents: WebContents): void {
  guardFrames(contents);
  guardWebviews(contents);
  noteMainRequests(contents);
  logSilentRefusals(contents);
}

/** Chromium refuses some things by itself, before any guard is asked. */
function logSilentRefusals(contents: WebContents): void {
  contents.on('console-message', (...args: unknown[]) => {
    // Electron 35 moved the text from the arguments onto the event.
    const [event, , oldMessage] = args as [
      { message?: string; frame?: WebFrameMain },
      number,
      string,
    ];
    const isFromOurs = event.frame
      ? isAppUrl(`${event.frame.origin}/`)
      : hasOnlyOurFrames(contents);
    refuseAsChromiumDid(event.message ?? oldMessage, isFromOurs);
  });
  contents.on('did-fail-provisional-load', (_event, _code, name, url) => {
    if (name === 'ERR_UNSAFE_REDIRECT') refuseRedirect(url);
    if (name === 'ERR_FILE_NOT_FOUND' && /^file:.*\.asar\//.test(url)) refuseAsar(url);
  });
}
