// What a page may do with a webview: which site it shows, its preferences, and its methods.
import { app, type WebContents, type WebPreferences } from 'electron';
import * as v from 'valibot';
import { policy } from '../policy.ts';
import { SITE_PREFERENCES } from '../windows/sites.ts';
import { isSite } from './allowed.ts';
import { refuseForGood, refuseWebview, refuseWebviewCall } from './refusals.ts';
import { isAppUrl } from './urls.ts';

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

const text = v.string();
const number = v.pipe(v.number(), v.finite());
const flag = v.boolean();
const headerText = v.pipe(text, v.regex(/^[^\0\r\n]*$/));
const headerLines = v.pipe(text, v.regex(/^([\w-]+:[^\0\r\n]*(\r?\n|$))*$/));
const options = (entries: v.ObjectEntries): v.GenericSchema =>
  v.nullish(v.partial(v.strictObject(entries)));
const anyOf = (names: string, schema: v.GenericSchema): v.ObjectEntries =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, schema]));
const methods = (names: string, ...parameters: v.GenericSchema[]): v.ObjectEntries =>
  anyOf(names, v.strictTuple(parameters));

/** A page makes these calls with main's rights, so it gets no others. Main's own calls are not affected. */
const CALLS = {
  ...methods(`getURL getTitle isLoading isLoadingMainFrame isWaitingForResponse isCrashed getUserAgent
    stop reload reloadIgnoringCache canGoBack canGoForward goBack goForward clearHistory
    isAudioMuted isCurrentlyAudible getZoomFactor getZoomLevel scrollToTop scrollToBottom
    undo redo cut copy delete selectAll unselect centerSelection isDevToolsOpened isDevToolsFocused closeDevTools`),
  ...methods('canGoToOffset goToOffset goToIndex setZoomFactor setZoomLevel', number),
  ...methods('insertText replace replaceMisspelling removeInsertedCSS stopFindInPage', text),
  ...methods('setAudioMuted', flag),
  ...methods('setUserAgent', headerText),
  ...methods('setVisualZoomLevelLimits', number, number),
  ...methods('executeJavaScript', text, v.optional(flag)),
  ...methods('insertCSS', text, options({ cssOrigin: text })),
  ...methods('findInPage', text, options(anyOf('forward findNext matchCase', flag))),
  ...methods('adjustSelection', options(anyOf('start end', number))),
  ...methods('capturePage', options(anyOf('x y width height', number))),
  ...methods(
    'print',
    options({ ...anyOf('landscape printBackground color', flag), pageSize: text }),
  ),
  ...methods(
    'printToPDF',
    options({
      ...anyOf('landscape printBackground displayHeaderFooter preferCSSPageSize', flag),
      ...anyOf('pageSize pageRanges headerTemplate footerTemplate', text),
      scale: number,
      margins: options(anyOf('top bottom left right', number)),
    }),
  ),
  ...methods('downloadURL', v.pipe(text, v.regex(/^(https?|blob|data):/i))),
  ...methods(
    'loadURL',
    text,
    options({
      httpReferrer: text,
      userAgent: headerText,
      extraHeaders: headerLines,
      postData: v.array(
        v.strictObject({ type: v.literal('rawData'), bytes: v.instance(Uint8Array) }),
      ),
    }),
  ),
  ...(!app.isPackaged && {
    ...methods('openDevTools', options({ mode: text })),
    ...methods('inspectElement', number, number),
  }),
};

const isAllowedCall = (name: string, args: unknown): boolean =>
  Object.hasOwn(CALLS, name) && v.is(CALLS[name] as v.GenericSchema, args);
