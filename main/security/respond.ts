import { randomUUID } from 'node:crypto';
import { extname, join, sep } from 'node:path';
import { policy } from '../policy.ts';
import { contentPolicyOf } from './allowed.ts';
import { fileResponse } from './file-response.ts';
import { refuseContent } from './refusals.ts';
import { isAppUrl } from './urls.ts';

/** Where Chromium reports a breach of the content policy. A foreign frame must not be able to guess it. */
const REPORTS = `/.refused/${randomUUID()}`;
const HEADERS = {
  'content-security-policy': `${contentPolicyOf(policy)}; report-uri ${REPORTS}`,
  'service-worker-allowed': '/',
};

/** Answers an app:// request with a file from `folder`, and from nowhere else. */
export async function respond(folder: string, url: string, request?: Request): Promise<Response> {
  const response = await find(folder, url, request);
  for (const [name, value] of Object.entries(HEADERS)) response.headers.set(name, value);
  return response;
}

async function find(folder: string, url: string, request?: Request): Promise<Response> {
  const notFound = (): Response => new Response('Not found', { status: 404 });
  if (!isAppUrl(url)) return notFound();
  const path = decodePath(url);
  if (path === undefined) return new Response('Malformed address', { status: 400 });
  if (path === REPORTS && request) return takeReport(request);
  const file = join(folder, path);
  if (!file.startsWith(join(folder, sep))) return notFound();

  const response = await fileResponse(file, request);
  // A router's address, such as /home/notes/42, is no file. Reloading it must give its page.
  const isNavigation = request?.headers.get('accept')?.includes('text/html');
  if (response.status !== 404 || !isNavigation || extname(path) === '.html') return response;
  const [, page = ''] = file.slice(join(folder, sep).length - 1).split(sep);
  return fileResponse(join(folder, page, 'index.html'));
}

function decodePath(url: string): string | undefined {
  try {
    const path = decodeURIComponent(new URL(url).pathname);
    return path.includes('\0') ? undefined : path;
  } catch {
    return undefined;
  }
}

async function takeReport(request: Request): Promise<Response> {
  const body = (await request.json().catch(() => null)) as {
    'csp-report'?: Record<string, unknown>;
  } | null;
  if (body?.['csp-report']) refuseContent(body['csp-report']);
  return new Response(null, { status: 204 });
}
