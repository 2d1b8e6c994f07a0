// Puts Vite's server behind app://, so that a page's origin, policy and guards are those of a build.
import { protocol } from 'electron';
import { randomBytes } from 'node:crypto';
import { Agent, get, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { DEV_SCRIPT } from '../../lib/dev-script.ts';
import { ORIGIN, SCHEME } from '../../lib/shell.ts';
import { FOR_VITE, KEY_HEADER, NONCE_HEADER, type ViteAddress } from '../../vite/messages.ts';
import type { ViteState } from '../messages.ts';
import { rememberScript } from './positions.ts';

type Handler = (request: Request) => Response | Promise<Response>;

const POLICY = 'content-security-policy';
const ASKED_BY_DEVTOOLS = /^\/(favicon\.ico$|\.well-known\/)|\.map$/;
const agent = new Agent({ keepAlive: true, maxSockets: 32 });

/** Returns the function that is told where Vite is. Until then, and while it starts, requests wait. */
export function passPagesToVite(): (state: ViteState) => void {
  let state: ViteState = 'starting';
  let waiting: (() => void)[] = [];

  async function answer(request: Request, own: Handler): Promise<Response> {
    while (state === 'starting') await new Promise<void>((resolve) => waiting.push(resolve));
    const vite = state;
    // The app serves renderer/public and the policy's reports, and sets every response's headers.
    const response = await own(request);
    const isFound = response.status !== 404 && !(response.ok && FOR_VITE.test(request.url));
    if (vite === 'unused' || isFound || !request.url.startsWith(`${ORIGIN}/`)) return response;
    await response.body?.cancel();
    return fromVite(request, vite, new Headers(response.headers));
  }

  async function answerAndTell(request: Request, own: Handler): Promise<Response> {
    const response = await answer(request, own);
    const { pathname } = new URL(request.url);
    if (response.status === 404 && !ASKED_BY_DEVTOOLS.test(pathname))
      console.error(`[dev] A page asked for ${pathname}, which is not there.`);
    return response;
  }

  const handle = protocol.handle.bind(protocol);
  protocol.handle = (scheme, own) =>
    handle(scheme, scheme === SCHEME ? (request) => answerAndTell(request, own) : own);

  return (next) => {
    state = next;
    for (const resolve of waiting) resolve();
    waiting = [];
  };
}

async function fromVite(
  request: Request,
  vite: ViteAddress | 'failed',
  headers: Headers,
): Promise<Response> {
  const nonce = randomBytes(16).toString('base64');
  const reply =
    vite === 'failed' ? undefined : await ask(vite, request, nonce).catch(() => undefined);
  const status = reply?.status ?? 502;
  for (const name of ['content-length', 'content-type', 'content-range']) headers.delete(name);
  for (const name of ['content-type', 'content-range'] as const)
    if (reply?.headers[name]) headers.set(name, reply.headers[name]);
  headers.set('cache-control', 'no-store');

  const type = headers.get('content-type') ?? '';
  const isNavigation = request.headers.get('accept')?.includes('text/html');
  if (isNavigation && status >= 500) {
    // A stand-in page, which shows the error overlay and reloads after the fix.
    headers.set('content-type', 'text/html');
    const html = `<!doctype html><p>Vite cannot serve this page.</p>${DEV_SCRIPT}`;
    return new Response(html, { status, headers });
  }
  if (vite === 'failed' || !reply?.body.length) return new Response(null, { status, headers });
  if (type.includes('javascript')) rememberScript(request.url, reply.body);
  if (status !== 200 || !type.includes('text/html'))
    return new Response(reply.body, { status, headers });

  headers.set(
    POLICY,
    policyForVite(headers.get(POLICY) ?? '', nonce, `ws://127.0.0.1:${vite.port}`),
  );
  return new Response(reply.body, { headers });
}

async function ask(
  { port, key }: ViteAddress,
  { url, headers: asked }: Request,
  nonce: string,
): Promise<{ status?: number; headers: IncomingMessage['headers']; body: Buffer<ArrayBuffer> }> {
  const { pathname, search } = new URL(url);
  const headers = Object.fromEntries(
    ['accept', 'range'].flatMap((name) => (asked.has(name) ? [[name, asked.get(name) ?? '']] : [])),
  ) as Record<string, string>;
  headers[KEY_HEADER] = key;
  headers[NONCE_HEADER] = nonce;
  const reply = await new Promise<IncomingMessage>((resolve, reject) =>
    get({ host: '127.0.0.1', port, path: pathname + search, headers, agent }, resolve).on(
      'error',
      reject,
    ),
  );
  return {
    status: reply.statusCode,
    headers: reply.headers,
    body: Buffer.from(await buffer(reply)),
  };
}

function policyForVite(policy: string, nonce: string, socket: string): string {
  const widened = policy.split('; ').map((directive) => {
    if (directive.startsWith('connect-src ')) return `${directive} ${socket}`;
    // A nonce would turn 'unsafe-inline' off.
    const needsNonce =
      /^script-src(-elem)? /.test(directive) && !directive.includes("'unsafe-inline'");
    return needsNonce ? `${directive} 'nonce-${nonce}'` : directive;
  });
  return widened.join('; ');
}
