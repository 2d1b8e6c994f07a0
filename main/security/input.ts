// What a site may do only for the user takes a click or key, and each of those counts once.
import {
  app,
  type DownloadItem,
  type Session,
  type WebContents,
  webContents,
  type WebFrameMain,
} from 'electron';
import { policy } from '../policy.ts';
import { isSite } from './allowed.ts';
import { sideOf } from './may-show.ts';
import { refuseWithoutInput } from './refusals.ts';
import { isAppUrl } from './urls.ts';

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

export interface Input {
  /** Whether the user has just clicked or typed. */
  takePress: (withinMs?: number) => boolean;
  /** The same, but where main hears no click it is enough that the user is in a frame. */
  take: () => Promise<boolean>;
  /** After the user has been sent away: coming back counts for one such unheard click. */
  renewOnReturn: () => void;
}

/** Electron often does not say which frame has asked, so all of them have to be ours. A webview asks by itself. */
export const hasOnlyOurFrames = (contents: WebContents): boolean =>
  contents.mainFrame.framesInSubtree.every(
    (frame) => isAppUrl(`${frame.origin}/`) || isOfInnerWebview(frame, contents),
  );

function isOfInnerWebview(frame: WebFrameMain, contents: WebContents): boolean {
  const holder = webContents.fromFrame(frame);
  return holder !== contents && holder?.getType() === 'webview';
}

/** Main hears no click in the PDF viewer, and before Electron 37 none in another site's frame. */
const mayMissClicks = (contents: WebContents): boolean =>
  parseInt(process.versions.electron) < 37 ||
  contents.mainFrame.framesInSubtree.some(({ url }) => url.startsWith('chrome-extension:'));

const inputs = new WeakMap<WebContents, Input>();

/** The first call starts to listen. */
export function inputOf(contents: WebContents): Input {
  const input = inputs.get(contents) ?? trackInput(contents);
  inputs.set(contents, input);
  return input;
}

function trackInput(contents: WebContents): Input {
  let pressedAt = -Infinity;
  let isSpent = false;
  function onPress(_event: unknown, { type }: { type: string }): void {
    if (PRESSES.includes(type)) [pressedAt, isSpent] = [performance.now(), false];
  }
  const events: NodeJS.EventEmitter = contents; // The typings of older Electrons lack the last.
  for (const name of ['input-event', 'before-input-event', 'before-mouse-event'])
    events.on(name, onPress);

  function takePress(withinMs = INPUT_COUNTS_MS): boolean {
    const wasPressed = performance.now() - pressedAt < withinMs;
    if (wasPressed) [pressedAt, isSpent] = [-Infinity, true];
    return wasPressed;
  }

  async function take(): Promise<boolean> {
    if (takePress()) return true;
    if (isSpent || !mayMissClicks(contents)) return false;
    isSpent = true; // While the page is asked.
    isSpent =
      (await contents.executeJavaScriptInIsolatedWorld(OWN_WORLD, [{ code: IS_USER_IN_FRAME }])) ===
      true;
    return isSpent;
  }

  const onReturn = (): void => void (isSpent = false);
  const renewOnReturn = (): void =>
    void app.off('browser-window-focus', onReturn).once('browser-window-focus', onReturn);
  return { takePress, take, renewOnReturn };
}

const askedByMain = new WeakMap<WebContents, Set<string>>();
const lastAllowedAt = new WeakMap<WebContents, number>();

/** Any URL that main loads may turn out to be a download. */
export function noteMainRequests(contents: WebContents): void {
  const asked = new Set<string>();
  askedByMain.set(contents, asked);
  for (const name of ['loadURL', 'downloadURL'] as const) {
    const request: (url: string, options?: object) => unknown = contents[name].bind(contents);
    Reflect.set(contents, name, (url: string, options?: object) => {
      if (URL.canParse(url)) asked.add(new URL(url).href);
      return request(url, options);
    });
  }
  contents.on('did-navigate', (_event, url) => asked.delete(url));
}

/** A site, or a frame of another origin, gets one download for each click or key. */
export function guardDownloads(session: Session): void {
  session.on('will-download', (event, item, contents: WebContents | null) => {
    const [url = item.getURL()] = item.getURLChain();
    if (!contents || isOurs(contents, url) || takeInput(contents, item)) return;
    event.preventDefault();
    refuseWithoutInput('download', url);
  });
}

function isOurs(contents: WebContents, url: string): boolean {
  const shown = contents.getURL();
  // What main shows in a window of its own making is for main to judge.
  const isGuarded = sideOf(contents) !== 'other' || isAppUrl(shown) || isSite(policy, shown);
  if (askedByMain.get(contents)?.delete(url) || !isGuarded) return true;
  return hasOnlyOurFrames(contents) || isAppUrl(url.replace(/^blob:/, ''));
}

function takeInput(contents: WebContents, item: DownloadItem): boolean {
  // The server may answer long after the click.
  const wasPressed = inputOf(contents).takePress(item.hasUserGesture() ? Infinity : undefined);
  const isNewGesture =
    item.hasUserGesture() &&
    performance.now() - (lastAllowedAt.get(contents) ?? -Infinity) > INPUT_COUNTS_MS;
  const isAllowed = wasPressed || (isNewGesture && mayMissClicks(contents));
  if (isAllowed) lastAllowedAt.set(contents, performance.now());
  return isAllowed;
}
