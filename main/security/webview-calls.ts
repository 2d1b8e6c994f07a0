// A page calls its webview's methods with main's rights, so it gets only those listed here, and only
// with these options. Main's own calls are not affected.
import { app } from 'electron';
import * as v from 'valibot';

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

export const isAllowedCall = (name: string, args: unknown): boolean =>
  Object.hasOwn(CALLS, name) && v.is(CALLS[name] as v.GenericSchema, args);
