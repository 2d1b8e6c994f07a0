// Pages of other origins share the app's session when a page embeds them, or main opens them in a
// window of its own making. They are held in by content policies, which bind their workers too.
import { app, type OnHeadersReceivedListenerDetails, type Session, session } from 'electron';
import { policy } from '../policy.ts';
import { isAppUrl, SCHEME } from './urls.ts';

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

/** Each event of `webRequest` has one listener. These come first, so that a team's own take their place. */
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
