// Whatever the policy refuses is logged once, with all that it takes to allow it.
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { isSite, originOf } from './allowed.ts';
import { isAppUrl } from './urls.ts';

/** For each kind, so that a page which asks for a million addresses hides no other refusal. */
const MAX_LINES = 20;
const logged = new Map<string, Set<string>>();

/** Part of this text comes from a page, which must not be able to start a line of the log. */
const oneLine = (text: string): string => text.slice(0, 900).replace(/\p{Cc}/gu, ' ');

const ADD = 'To allow it, add to main/policy.ts:';
const add = (line: string): string => `${ADD} ${line}`;
const NO_LINE = 'No line of main/policy.ts allows that.';
const LOCAL_FILES =
  'A page cannot reach the disk by a path or a file: URL. To show files from a folder that the user opens, run `npm run add -- local-files`.';

/** Returns the message, for a caller that is to hear of it as well. */
function logOnce(kind: string, what: string, remedy: string): string {
  const message = `Refused ${oneLine(what)}. ${oneLine(remedy)}`;
  const seen = logged.get(kind) ?? new Set();
  const key = remedy.startsWith(ADD) ? oneLine(remedy) : message;
  if (seen.has(key) || seen.size >= MAX_LINES) return message;
  logged.set(kind, seen.add(key));
  log.warn(message);
  if (seen.size === MAX_LINES) log.warn(`Further refusals of this kind (${kind}) are not logged.`);
  return message;
}

export const refuseForGood = (what: string): string => logOnce('webview', what, NO_LINE);

export const refuseWebviewCall = (name: string): string =>
  logOnce(
    'webview',
    `a page's call of its webview's "${name}", or its arguments`,
    'Make that call in main: see docs/policy.md#sites.',
  );

export const refuseCall = (reason: string): string =>
  logOnce('call', `a call, because ${reason}`, '');

export function refusePermission(name: string, foreignUrl?: string): void {
  const what = `the permission "${name}"`;
  if (foreignUrl === undefined) logOnce('permission', what, add(`permissions: ['${name}'],`));
  else
    logOnce(
      'permission',
      `${what} to ${originOf(foreignUrl)}, which is no top-level page of ours`,
      '',
    );
}

export const refuseScreen = (): string =>
  logOnce(
    'permission',
    'to share the screen',
    "Run `npm run add -- screen-capture`. Or add permissions: ['display-capture'] to main/policy.ts, and choose what is shared with session.setDisplayMediaRequestHandler in main.",
  );

/**
 * It may hold a secret, such as the code of a sign-in. So may the text of a `data:` address. With
 * spaces, a site could write advice of its own into the line.
 */
const withoutQuery = (url: string): string =>
  url.replace(/[?#].*|(?<=^data:).*/s, '').replace(/\s/g, encodeURIComponent);

function remedyFor(url: string): string {
  if (isAppUrl(url)) return 'Open a window from main, with windows.open.';
  if (isSite(policy, url)) return 'A site gets a window of its own, from windows.openSite.';
  if (/^https?:/.test(url)) return add(`sites: ['${originOf(url)}'],`);
  const isLocal = /^(file|data):/.test(url);
  return isLocal ? `${NO_LINE} See docs/policy.md#local-files.` : NO_LINE;
}

export const refuseNavigation = (url: string, remedy = remedyFor(url)): string =>
  logOnce('navigation', `to open ${withoutQuery(url)} in the app`, remedy);

export const refuseSubframe = (url: string): string =>
  logOnce('subframe', `a subframe of ${withoutQuery(url)}`, remedyFor(url));

export const refuseRedirect = (from: string): string =>
  logOnce('navigation', `a redirect from ${withoutQuery(from)} to file: or data:`, NO_LINE);

/** Packaging stops at most such loads. This is for a path that it could not work out. */
export const refuseAsar = (url: string): string =>
  logOnce('local file', `to load ${withoutQuery(url)}`, 'See docs/packaging.md#local-pages.');

export const refuseLocalFile = (path: string): string =>
  logOnce('local file', `to load ${withoutQuery(path)}`, LOCAL_FILES);

export const refuseWebview = (url: string): string =>
  logOnce('webview', `a webview of ${withoutQuery(url)}`, remedyFor(url));

export const refuseBrowser = (url: string): string =>
  logOnce('browser', `to open ${withoutQuery(url)} in the browser with no click or key`, NO_LINE);

export const refuseWithoutInput = (kind: 'window' | 'download' | 'redirect', url: string): string =>
  logOnce(kind, `a ${kind} for ${withoutQuery(url)} with no click or key`, NO_LINE);

/** `message` is a line of a frame's console, which that frame may have written itself. Most are no refusal. */
export function refuseAsChromiumDid(message: string, isFromOurs = true): void {
  const [, url] =
    /^Not allowed to (?:load local resource|navigate top frame to data URL): ((?:file|data):.*)/.exec(
      message,
    ) ?? [];
  if (url?.startsWith('file:')) refuseLocalFile(url);
  else if (url) logOnce('local file', 'to load data:', remedyFor(url));
  const [, scheme] =
    /^(?:Fetch API cannot load|Access to (?:fetch|XMLHttpRequest) at) '?([a-z][a-z\d+.-]*):/.exec(
      message,
    ) ?? [];
  if (isFromOurs && scheme && !BUILT_IN.test(scheme)) refuseScheme(scheme, 'connect-src');
  if (
    isFromOurs &&
    /register a ServiceWorker: The URL protocol of the current origin \('app:/.test(message)
  )
    logOnce('service worker', 'a service worker', add('serviceWorkers: true,'));
}

/** What Chromium reports that is no scheme of the app's own making. */
const BUILT_IN = /^(https?|wss?|app|blob|data|filesystem|about|inline|(wasm-)?eval)$|[:/]/;

function refuseScheme(scheme: string, directive: string): string {
  // On Windows, a path starts like a scheme.
  if (scheme === 'file' || scheme.length === 1) return refuseLocalFile(`${scheme}:`);
  const privileges =
    'standard: true, secure: true, stream: true, supportFetchAPI: true, corsEnabled: true';
  const lines = `schemes: [{ scheme: '${scheme}', privileges: { ${privileges} } }], contentPolicy: { '${directive}': ['${scheme}:'] },`;
  const inMain =
    'Main answers it with protocol.handle. For the user’s files, `npm run add -- local-files` does all this.';
  return logOnce(
    'content policy',
    `${scheme}: under the content policy's ${directive}`,
    add(`${lines} ${inMain}`),
  );
}

/** `report` is what Chromium sends about a breach of the content policy. */
export function refuseContent(report: Record<string, unknown>): void {
  const [directive = '', blocked = '', sample = ''] = [
    report['effective-directive'],
    report['blocked-uri'],
    report['script-sample'],
  ].map((value) => (typeof value === 'string' ? value : ''));
  const refuse = (what: string, line: string): void =>
    void logOnce('content policy', what, add(line));
  if (blocked === 'node')
    return void logOnce('content policy', 'a page’s import of one of Node’s modules', '');

  if (directive === 'trusted-types')
    return refuse(`the Trusted Types policy "${sample}"`, trustedTypesWith(sample));
  if (directive === 'require-trusted-types-for') {
    const [sink = ''] = sample.split('|');
    if (/HTML$|srcdoc|write|parse|Fragment|execCommand/i.test(sink.replace('Unsafe', '')))
      return refuse(
        `markup in a string for ${sink}`,
        "trustedTypes: 'sanitize', or to take it unchecked, trustedTypes: 'off',",
      );
    const allowEval = /^(eval|Function|Window set)/.test(sink)
      ? ` contentPolicy: { 'script-src': ["'unsafe-eval'"] },`
      : '';
    return refuse(`script in a string for ${sink}`, `trustedTypes: 'off',${allowEval}`);
  }
  const name = directive.replace(/-(elem|attr)$/, '');
  const source = blocked || 'data'; // Of a frame Chromium reports the origin, and `data:` has none.
  if (!BUILT_IN.test(source)) return void refuseScheme(source, name);
  refuse(
    `${source} under the content policy's ${name}`,
    `contentPolicy: { '${name}': [${sourceFor(source)}] },`,
  );
}

const wantedTypes = new Set(Array.isArray(policy.trustedTypes) ? policy.trustedTypes : []);

/** A library may make a dozen policies, so the latest line has all the names. */
function trustedTypesWith(name: string): string {
  if (wantedTypes.size < 100) wantedTypes.add(name);
  return `trustedTypes: [${[...wantedTypes].map((one) => `'${one}'`).join(', ')}],`;
}

function sourceFor(blocked: string): string {
  if (blocked === 'inline' || blocked === 'eval') return `"'unsafe-${blocked}'"`;
  // Of an address that is not http, Chromium reports only the scheme.
  if (/^app(:|$)/.test(blocked)) return `"'self'"`;
  return `'${blocked.includes(':') ? originOf(blocked) : `${blocked}:`}'`;
}
