import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';

/** One read is quicker than a stream, and a page's script can be this large. */
const MAX_READ_BYTES = 20_000_000;
const ENDINGS = {
  'text/html; charset=utf-8': 'html htm',
  'text/javascript; charset=utf-8': 'js mjs', // Chromium runs no module without it (rule module-mime).
  'text/css; charset=utf-8': 'css',
  'text/plain; charset=utf-8': 'txt md csv',
  'text/vtt': 'vtt',
  'application/json': 'json map',
  'application/pdf': 'pdf',
  'application/wasm': 'wasm',
  'image/svg+xml': 'svg',
  'image/jpeg': 'jpg jpeg',
  'image/x-icon': 'ico',
  'image/*': 'png gif webp avif bmp',
  'font/*': 'woff woff2 ttf otf',
  'audio/mpeg': 'mp3',
  'audio/mp4': 'm4a',
  'audio/ogg': 'ogg oga opus',
  'audio/*': 'wav flac aac',
  'video/mp4': 'mp4 m4v mov',
  'video/*': 'webm',
};

function typeOf(file: string): string {
  const ending = extname(file).slice(1).toLowerCase();
  const [type] = Object.entries(ENDINGS).find(([, all]) => all.split(' ').includes(ending)) ?? [];
  return type?.replace('*', ending) ?? 'application/octet-stream';
}

/**
 * A file, or the range of it that the request asks for, which is what lets audio and video seek.
 * The caller decides whether this file may be shown.
 */
export async function fileResponse(file: string, request?: Request): Promise<Response> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile()) return new Response('Not found', { status: 404 });
  const range = rangeOf(request?.headers.get('range') ?? '', stats.size);
  const { start, end } = range ?? { start: 0, end: stats.size - 1 };
  if (range && start > end)
    return new Response(null, {
      status: 416,
      headers: { 'content-range': `bytes */${stats.size}` },
    });

  const headers = {
    'content-type': typeOf(file),
    'content-length': String(end - start + 1),
    'accept-ranges': 'bytes',
    'x-content-type-options': 'nosniff',
    'cache-control': 'no-store', // Or a reload would run the script as it was before a rebuild.
    ...(range && { 'content-range': `bytes ${start}-${end}/${stats.size}` }),
  };
  const isOneRead = end - start + 1 === stats.size && stats.size <= MAX_READ_BYTES;
  const body = isOneRead ? await readFile(file) : streamOf(file, start, end);
  return new Response(body, { status: range ? 206 : 200, headers });
}

function rangeOf(header: string, size: number): { start: number; end: number } | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (from) return { start: Number(from), end: Math.min(to ? Number(to) : size, size - 1) };
  return to ? { start: Math.max(size - Number(to), 0), end: size - 1 } : undefined;
}

/** Reads only as fast as Chromium takes it. Node's `Readable.toWeb` would read far ahead. */
function streamOf(file: string, start: number, end: number): ReadableStream<Uint8Array> {
  const chunks = createReadStream(file, { start, end })[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as Buffer);
    },
    cancel: async () => void (await chunks.return?.()),
  });
}
