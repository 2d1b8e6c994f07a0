// What becomes of a link that its window may not show.
import { app, shell, type WebContents } from 'electron';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { openSite } from '../windows/sites.ts';
import { isSite } from './allowed.ts';
import { refuseBrowser, refuseNavigation } from './refusals.ts';
import { isAppUrl, isSafeForSystem } from './urls.ts';

/** As long as Chromium lets a page act on a click. */
const INPUT_COUNTS_MS = 5000;
const PRESSES = ['mouseDown', 'keyDown', 'rawKeyDown', 'gestureTap'];
/** Pages cannot tamper with this world. The preload has 999. */
const OWN_WORLD = 1000;
const IS_USER_IN_FRAME = `{
  let focused = document.activeElement;
  while (focused?.shadowRoot) focused = focused.shadowRoot.activeElement;
  navigator.userActivation.hasBeenActive && ['iframe', 'embed', 'object'].includes(focused?.localName);
}`;

/** A site of the policy gets a window, and any other link goes to the user's browser. */
export function createLinkOpener(contents: WebContents): (url: string) => void {
  const takeInput = trackInput(contents);

  async function openInBrowser(url: string): Promise<void> {
    // Electron does not say which frame has asked for a window, so all of them have to be ours.
    const isOurs = contents.mainFrame.framesInSubtree.every(({ origin }) => isAppUrl(`${origin}/`));
    if (isOurs || (await takeInput())) await shell.openExternal(url);
    else refuseBrowser(url);
  }

  return (url) => {
    if (isSite(policy, url)) return void openSite(url);
    refuseNavigation(url);
    if (isSafeForSystem(url)) openInBrowser(url).catch(log.warn);
  };
}

/** Returns a function that says whether the user has just clicked or typed. Each time counts once. */
function trackInput(contents: WebContents): () => Promise<boolean> {
  let pressedAt = -Infinity;
  let isSpent = false;
  const onReturn = (): void => void (isSpent = false);
  function onPress(_event: unknown, { type }: { type: string }): void {
    if (PRESSES.includes(type)) [pressedAt, isSpent] = [performance.now(), false];
  }
  const events: NodeJS.EventEmitter = contents; // The typings of older Electrons lack the last.
  for (const name of ['input-event', 'before-input-event', 'before-mouse-event'])
    events.on(name, onPress);

  // Without `before-mouse-event`, main hears no click in another site's frame or in the PDF viewer.
  // There, one link counts for each visit to the app.
  const isUserInFrame = async (): Promise<boolean> =>
    (await contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [{ code: IS_USER_IN_FRAME }])) ===
    true;

  return async () => {
    if (isSpent) return false;
    const wasPressed = performance.now() - pressedAt < INPUT_COUNTS_MS;
    [pressedAt, isSpent] = [-Infinity, true];
    const counts = wasPressed || (await isUserInFrame());
    if (counts) app.off('browser-window-focus', onReturn).once('browser-window-focus', onReturn);
    else isSpent = false;
    return counts;
  };
}
