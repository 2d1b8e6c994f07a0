import type { WebContents, WebPreferences } from 'electron';
import { AppError } from '../../shared/errors.ts';
import { policy } from '../policy.ts';
import { SITE_PREFERENCES } from '../windows/sites.ts';
import { isSite } from './allowed.ts';
import { refuseForGood, refuseWebview } from './refusals.ts';
import { isAppUrl } from './urls.ts';

/** The preferences that a page may choose, as none gives a site more than a browser would. */
const HARMLESS =
  /^(zoomFactor|disablePopups|transparent|javascript|images|backgroundThrottling|autoplayPolicy|scrollBounce|defaultEncoding)$/;

/** Holds a page's webviews to the listed sites, and to a site's preferences. */
export function guardWebviews(contents: WebContents): void {
  contents.on('will-attach-webview', (event, preferences, { src = '' }) => {
    if (isAppUrl(contents.getURL()) && isSite(policy, src)) return confine(preferences);
    event.preventDefault();
    refuseWebview(src);
  });
  if (contents.getType() === 'webview') keepFilesFrom(contents);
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

/** A page calls these with main's rights, and each could take any of the user's files. */
function keepFilesFrom(guest: WebContents): void {
  const loadURL = guest.loadURL.bind(guest);
  guest.loadURL = (url, options) =>
    options?.postData?.some(({ type }) => type !== 'rawData')
      ? Promise.reject(new AppError('forbidden', refuseForGood("a file in a webview's postData")))
      : loadURL(url, options);
  const downloadURL = guest.downloadURL.bind(guest);
  guest.downloadURL = (url, options) => {
    if (/^(https?|blob|data):/i.test(url)) downloadURL(url, options);
    else refuseForGood("a webview's download from this machine");
  };
}
