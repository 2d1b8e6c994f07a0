// The one decision on where a frame may go. frames.ts puts it to every navigation.
import type { WebContents } from 'electron';
import { isSite, originOf, type Policy } from './allowed.ts';
import { isAppUrl } from './urls.ts';

/**
 * `app`: a window with the bridge. `site`: a site's window, or a webview. `other`: what main has
 * made by itself, as with `new BrowserWindow()`, and Chromium's own contents.
 */
export type Side = 'app' | 'site' | 'other';

export interface Navigation {
  side: Side;
  /** What the top frame shows, or showed before it went blank. */
  shown: string;
  url: string;
  isMainFrame: boolean;
  /** No page has chosen the address. */
  isByMain: boolean;
}

/** DevTools, extensions and the PDF viewer. Chromium keeps pages out of these by itself. */
const isChromiums = (url: string): boolean => /^(devtools|chrome-extension):/.test(url);

export function mayShow(policy: Policy, navigation: Navigation): boolean {
  const { side, shown, url, isMainFrame, isByMain } = navigation;
  if (/^about:blank(#|$)/.test(url)) return true;
  if (!isMainFrame) return mayEmbed(policy, navigation);
  // These two never change sides, whoever asks: a webview's `src` also comes as a call from main.
  if (side === 'app') return isAppUrl(url);
  if (side === 'site') return isSite(policy, url);
  if (isByMain || url === shown) return true;
  if (isChromiums(shown)) return isChromiums(url);
  return isAppUrl(shown) ? isAppUrl(url) : isSite(policy, url);
}

function mayEmbed(policy: Policy, { shown, url }: Navigation): boolean {
  if (isChromiums(shown) || isChromiums(url)) return true;
  if (url.startsWith('file:')) return shown.startsWith('file:');
  // For our pages and for sites, the rest is for their own content policy to say.
  if (isAppUrl(shown)) return true;
  if (isAppUrl(url)) return false;
  if (isSite(policy, shown) || isSite(policy, url)) return true;
  return !/^https?:/.test(url) || originOf(url) === originOf(shown);
}

const sides = new WeakMap<WebContents, Side>();

/** For a new window, before it loads anything. */
export const putOnSide = (contents: WebContents, side: Side): void =>
  void sides.set(contents, side);

export const sideOf = (contents: WebContents): Side =>
  sides.get(contents) ?? (contents.getType() === 'webview' ? 'site' : 'other');
