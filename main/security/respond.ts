import { readFile } from 'node:fs/promises';
import { extname, join, sep } from 'node:path';
import { isAppUrl } from './urls.ts';

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'", // Compiles WebAssembly; eval of JavaScript stays off.
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types lit-html',
].join('; ');

const MIME_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8', // Chromium runs no module without it (rule module-mime).
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.map': 'application/json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.gif': 'image/gif',
  '.webp': 'image/webp',
  '.avif': 'image/avif',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
  '.otf': 'font/otf',
};

/** Answers an app:// request with a file from `folder`, and from nowhere else. */
export async function respond(folder: string, url: string): Promise<Response> {
  if (!isAppUrl(url)) return reply(404, 'Not found');
  const path = decodePath(url);
  if (path === undefined) return reply(400, 'Malformed address');
  const file = join(folder, path);
  if (!file.startsWith(join(folder, sep))) return reply(404, 'Not found');

  return readFile(file).then(
    (content) =>
      reply(200, content, MIME_TYPES[extname(file).toLowerCase()] ?? 'application/octet-stream'),
    () => reply(404, 'Not found'),
  );
}

function decodePath(url: string): string | undefined {
  try {
    const path = decodeURIComponent(new URL(url).pathname);
    return path.includes('\0') ? undefined : path;
  } catch {
    return undefined;
  }
}

function reply(status: number, body: string | Buffer, type = 'text/plain'): Response {
  const headers = {
    'content-type': type,
    'content-security-policy': CONTENT_SECURITY_POLICY,
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store', // Or a reload would run the script as it was before a rebuild.
  };
  return new Response(body, { status, headers });
}
