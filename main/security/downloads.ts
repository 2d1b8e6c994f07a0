// A site, or a frame of another origin, gets one download for each click or key.
import type { DownloadItem, Session, WebContents } from 'electron';
import { policy } from '../policy.ts';
import { isSite } from './allowed.ts';
import { hasOnlyOurFrames, INPUT_COUNTS_MS, inputOf, mayMissClicks } from './input.ts';
import { sideOf } from './may-show.ts';
import { refuseWithoutInput } from './refusals.ts';
import { isAppUrl } from './urls.ts';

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
