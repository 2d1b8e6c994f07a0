// What a frame may do: where it goes, and what one of another origin can reach.
import {
  app,
  type Event,
  type OnHeadersReceivedListenerDetails,
  type Session,
  session,
  type WebContents,
  type WebFrameMain,
} from 'electron';
import { AppError } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { isSite } from './allowed.ts';
import { inputOf } from './input.ts';
import { createLinkOpener } from './links.ts';
import { mayShow, sideOf } from './may-show.ts';
import { refuseNavigation, refuseSubframe, refuseWithoutInput } from './refusals.ts';
import { isAppUrl, SCHEME } from './urls.ts';

type Target = { url: string; isMainFrame: boolean };

/** A frame that has been removed since it asked is no longer named. */
function isFromForeignFrame({ mainFrame }: WebContents, initiator?: WebFrameMain | null): boolean {
  const suspects = initiator ? [initiator] : mainFrame.framesInSubtree;
  return suspects.some(({ origin }) => origin !== mainFrame.origin);
}

/**
 * Holds every frame to `mayShow`. No one event of Electron's both sees and can stop all navigations:
 * those of a page have one, those of main have none, and stopping one as it starts crashes main.
 */
export function guardFrames(contents: WebContents): void {
  const openElsewhere = createLinkOpener(contents);
  const input = inputOf(contents);
  let shown = '';
  let requested = { url: '', isByMain: false };

  const allows = ({ url, isMainFrame }: Target, isByMain: boolean, from = shown): boolean =>
    mayShow(policy, { side: sideOf(contents), shown: from, url, isMainFrame, isByMain });
  const allowsMain = (url: string): boolean => allows({ url, isMainFrame: true }, true);

  function stop(event: Event & Target, instead: (url: string) => unknown): void {
    event.preventDefault();
    if (event.isMainFrame) instead(event.url);
    else refuseSubframe(event.url);
  }

  async function followUnheardClick(url: string): Promise<void> {
    if (await input.take()) await contents.loadURL(url);
    else refuseWithoutInput('redirect', url);
  }

  // What a page starts: links, scripts, forms and new windows.
  contents.on('will-frame-navigate', (event) => {
    if (!allows(event, false)) stop(event, openElsewhere);
    else if (
      event.isMainFrame &&
      isFromForeignFrame(contents, event.initiator) &&
      !input.takePress()
    )
      stop(event, (url) => followUnheardClick(url).catch(log.info));
  });
  contents.setWindowOpenHandler(({ url }) => {
    openElsewhere(url);
    return { action: 'deny' };
  });

  // A server's or service worker's redirect counts as a link on the page that was asked for.
  contents.on('will-redirect', (event) => {
    if (event.isMainFrame ? allows(event, requested.isByMain, requested.url) : allows(event, false))
      return;
    // A site's redirect may carry the code of a sign-in, which is not for the user's browser.
    stop(event, sideOf(contents) === 'app' ? openElsewhere : refuseNavigation);
  });

  // What main starts. `loadFile`, a window's `loadURL` and a webview's `src` all end up here.
  const loadURL = contents.loadURL.bind(contents);
  contents.loadURL = (url, options) => {
    const address = URL.canParse(url) ? new URL(url).href : url;
    if (allowsMain(address)) return loadURL(address, options);
    return Promise.reject(new AppError('forbidden', refuseNavigation(address)));
  };

  // What is left, such as a debugger's navigation, is stopped in flight or else taken down.
  contents.on('did-start-navigation', ({ url, isMainFrame, isSameDocument, initiator }) => {
    if (!isMainFrame || isSameDocument) return;
    // Of an address that the policy knows nothing of, main has also chosen where it leads.
    requested = { url, isByMain: !initiator && !isSite(policy, url) && !isAppUrl(url) };
    if (initiator || allowsMain(url)) return;
    refuseNavigation(url);
    setImmediate(() => contents.isDestroyed() || contents.stop());
  });
  contents.on('did-navigate-in-page', (_event, url, isMainFrame) => {
    if (isMainFrame && !url.startsWith('about:') && allowsMain(url)) shown = url;
  });
  contents.on('did-navigate', (_event, url) => {
    if (url.startsWith('about:')) return;
    if (allowsMain(url)) return void (shown = url);
    refuseNavigation(url);
    setImmediate(() => contents.isDestroyed() || void loadURL('about:blank').catch(log.info));
  });
}

/** Before 42, any origin can read a custom scheme, and the scheme's handler is not told who asks. */
const canOthersReadApp = parseInt(process.versions.electron) < 42;
const hasFrames = ['frame-src', 'child-src', 'default-src'].some(
  (name) => policy.contentPolicy?.[name],
);

// `*` stands for the network's schemes only.
const OWN_SCHEMES = (policy.schemes ?? []).map(({ scheme }) => `${scheme}:`).join(' ');
const ALL_BUT_APP = ['connect', 'script', 'style', 'img', 'media', 'font']
  .map(
    (kind) => `${kind}-src * data: blob: filesystem: ${OWN_SCHEMES} 'unsafe-inline' 'unsafe-eval'`,
  )
  .join('; ');

/** Main cannot stop a frame from changing the window's hash, or going back in its history. This does. */
const NO_TOP_NAVIGATION =
  'sandbox allow-top-navigation-by-user-activation allow-scripts allow-same-origin allow-forms allow-modals ' +
  'allow-popups allow-popups-to-escape-sandbox allow-downloads allow-pointer-lock allow-presentation ' +
  'allow-orientation-lock allow-storage-access-by-user-activation';

/**
 * Pages of other origins share the app's session when a page embeds them, or main opens them in a
 * window of its own making. They are held in by content policies, which bind their workers too.
 * Each event of `webRequest` has one listener. These come first, so that a team's own take their place.
 */
export function confineForeignPages(): void {
  app.on('session-created', (created) => created === session.defaultSession && listenTo(created));
}

function listenTo({ webRequest }: Session): void {
  if (canOthersReadApp || hasFrames)
    webRequest.onHeadersReceived({ urls: ['*://*/*'] }, (details, respond) =>
      respond({ responseHeaders: withPolicies(details) }),
    );
  // For frames that get no header, such as one that a service worker answers.
  if (canOthersReadApp && hasFrames)
    webRequest.onBeforeRequest(
      { urls: [`${SCHEME}://*/*`], types: ['xhr'] },
      ({ frame }, respond) => respond({ cancel: Boolean(frame && !isAppUrl(`${frame.origin}/`)) }),
    );
}

function withPolicies({
  responseHeaders: headers = {},
  resourceType,
  webContents,
}: OnHeadersReceivedListenerDetails): Record<string, string[]> {
  const nameOf = (header: string): string =>
    Object.keys(headers).find((name) => name.toLowerCase() === header) ?? header;
  const isInOurPage = resourceType === 'subFrame' && isAppUrl(webContents?.getURL() ?? '');
  const isPdf = headers[nameOf('content-type')]?.at(-1)?.startsWith('application/pdf'); // Its viewer runs in no sandbox.
  const policies = (headers[nameOf('content-security-policy')] ??= []);
  policies.push(ALL_BUT_APP);
  if (isInOurPage && !isPdf) policies.push(NO_TOP_NAVIGATION);
  return headers;
}
