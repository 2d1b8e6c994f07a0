import type { WebContents, WebPreferences } from 'electron';
import { policy } from '../policy.ts';
import { SITE_PREFERENCES } from '../windows/sites.ts';
import { isSite } from './allowed.ts';
import { refuseForGood, refuseWebview, refuseWebviewCall } from './refusals.ts';
import { isAppUrl } from './urls.ts';
import { isAllowedCall } from './webview-calls.ts';

/** The preferences that a page may choose, as none gives a site more than a browser would. */
const HARMLESS =
  /^(zoomFactor|disablePopups|transparent|javascript|images|backgroundThrottling|autoplayPolicy|scrollBounce|defaultEncoding)$/;

/** Those whose messages to Electron have been seen, and so are known to pass `checkMessage`. */
const checkedPages = new WeakSet<object>();

/** Holds a page's webviews to the listed sites, and to a site's preferences. */
export function guardWebviews(contents: WebContents): void {
  guardWebviewCalls(contents);
  contents.on('will-attach-webview', (event, preferences, { src = '', useragent = '' }) => {
    if (!isAppUrl(contents.getURL()) || !isSite(policy, src)) refuseWebview(src);
    else if (!checkedPages.has(contents))
      refuseForGood(
        'a webview, as the template cannot check its calls on this Electron. Upgrade the template',
      );
    else if (!isAllowedCall('setUserAgent', [useragent]))
      refuseForGood('a webview with a line break in its "useragent"');
    else return confine(preferences);
    event.preventDefault();
  });
}

/** A webview has preferences of its own, which its page can ask for (rule webview-preload). */
function confine(preferences: WebPreferences): void {
  for (const [name, value] of Object.entries(preferences)) {
    if (HARMLESS.test(name)) continue;
    Reflect.deleteProperty(preferences, name);
    if (value && value !== Reflect.get(SITE_PREFERENCES, name))
      refuseForGood(`a webview's own "${name}"`);
  }
  Object.assign(preferences, SITE_PREFERENCES);
}

/**
 * Only Electron's internal messages tell a page's call from main's. They arrive at the page's
 * contents, or on newer versions at its session.
 */
export function guardWebviewCalls(receiver: NodeJS.EventEmitter): void {
  if (!policy.sites?.length) return;
  for (const name of ['-ipc-invoke', '-ipc-message-sync'])
    receiver.prependListener(name, checkMessage);
}

function checkMessage(this: object, event: { sender?: object }, ...rest: unknown[]): void {
  const [channel, args] = rest.slice(-2) as [string, unknown[]];
  if (channel === 'GUEST_VIEW_MANAGER_CREATE_AND_ATTACH_GUEST')
    checkedPages.add(event.sender ?? this);
  const isProperty = channel === 'GUEST_VIEW_MANAGER_PROPERTY_SET';
  if (!isProperty && channel !== 'GUEST_VIEW_MANAGER_CALL') return;
  const [, name, value] = args as [number, string, unknown];
  const method = isProperty ? name.replace(/^./, (first) => `set${first.toUpperCase()}`) : name;
  if (isAllowedCall(method, isProperty ? [value] : value)) return;
  // Electron knows no method of this name, and throws it back to the page.
  args[1] = refuseWebviewCall(name);
}
