// Answers local://<a folder's id>/<path>. main/policy.ts registers that scheme.
import { app, protocol, type WebContents } from 'electron';
import { fileResponse } from '../security/file-response.ts';
import type { Settings } from '../settings.ts';
import type { Shell } from '../shell.ts';
import { resolveInside } from './folders.ts';

/** For `fetch`, and for a canvas that reads an image with `crossOrigin`. */
const CORS = {
  'access-control-allow-origin': 'app://bundle',
  'access-control-expose-headers': '*',
};

const dropped = new WeakMap<WebContents, Set<string>>();

/** The preload reports each path that `window.pathOf` finds. A page cannot make up a file that has one. */
export const wasDropped = (page: WebContents, path: string): boolean =>
  dropped.get(page)?.has(path) ?? false;

export function serveLocalFiles({ settings }: Shell): void {
  protocol.handle('local', async (request) => {
    const response = await respond(settings, request).catch(
      () => new Response('Not found', { status: 404 }),
    );
    for (const [name, value] of Object.entries(CORS)) response.headers.set(name, value);
    return response;
  });
  app.on('web-contents-created', (_event, page) => {
    const paths = new Set<string>();
    dropped.set(page, paths);
    page.ipc.on('path-of', (_message, path: string) => paths.add(path));
  });
}

async function respond(settings: Settings, request: Request): Promise<Response> {
  const { host, pathname } = new URL(request.url);
  return fileResponse(await resolveInside(settings, host, decodeURIComponent(pathname)), request);
}
