// A plain file host, for tests and benchmarks. It sets no header but the type.
import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { contentTypeOf } from '../lib/content-type.ts';
import { isFile } from '../lib/paths.ts';

/** Answers with a file of the site, or with its 404.html. Returns what it has sent. */
export function sendFile(
  folder: string,
  base: string,
  url: string,
  response: ServerResponse,
): Buffer {
  const { pathname } = new URL(url, 'http://host.invalid');
  const wanted = join(folder, decodeURIComponent(pathname.slice(base.length)));
  const isOfSite = pathname.startsWith(base) && wanted.startsWith(folder);
  const found = isOfSite ? [wanted, join(wanted, 'index.html')].find(isFile) : undefined;
  const file = found ?? join(folder, '404.html');
  const body = isOfSite && isFile(file) ? readFileSync(file) : Buffer.of();
  response.writeHead(found ? 200 : 404, { 'content-type': contentTypeOf(file) }).end(body);
  return body;
}
