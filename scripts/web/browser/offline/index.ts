// The service worker. It installs a version whole or not at all, and then serves it to each page that
// opens. A page that is open keeps the files of the version that it began with.
import { cacheNameOf, install, release } from './install.ts';
import { pin, removeUnused, versionOf } from './pins.ts';
import { withRange } from './range.ts';

declare const self: ServiceWorkerGlobalScope;

self.addEventListener('install', (event) =>
  event.waitUntil(install().then(() => self.skipWaiting())),
);
self.addEventListener('activate', (event) =>
  event.waitUntil(self.clients.claim().then(removeUnused)),
);

self.addEventListener('message', (event) => {
  const { version } = (event.data ?? {}) as { version?: string };
  if (!version || !(event.source instanceof Client)) return;
  event.source.postMessage({ newest: release.version });
  event.waitUntil(pin(event.source.id, version).then(removeUnused));
});

self.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  if (method === 'GET' && url.startsWith(self.registration.scope))
    event.respondWith(
      fromCache(event)
        .catch(() => undefined)
        .then((found) => found ?? fetch(event.request)),
    );
});

async function fromCache({
  request,
  clientId,
  resultingClientId,
}: FetchEvent): Promise<Response | undefined> {
  const version = request.destination === 'document' ? release.version : await versionOf(clientId);
  if (resultingClientId) await pin(resultingClientId, version); // A page, a frame or a worker.

  const options = { cacheName: cacheNameOf(version) };
  const path = decodeURIComponent(new URL(request.url).pathname).slice(
    decodeURIComponent(release.base).length,
  );
  const find = (file: string): Promise<Response | undefined> =>
    caches.match(release.base + file.split('/').map(encodeURIComponent).join('/'), options);
  const file = await find(path.replace(/(?<=^|\/)$/, 'index.html'));
  if (file || request.mode !== 'navigate') return file && withRange(request, file);

  // A router's URL, such as notes/42, is no file. Other URLs may be those of another site on this host.
  const [page = ''] = path.split('/');
  return release.pages.includes(page) && !path.endsWith('.html')
    ? find(`${page}/index.html`)
    : undefined;
}
