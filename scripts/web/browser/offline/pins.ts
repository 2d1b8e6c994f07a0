// Which version each open page and worker began with. It is in a cache, as a service worker is
// stopped whenever it is idle, and the next version's must know it too.
import { CACHE_PREFIX, cacheNameOf, release } from './install.ts';

declare const self: ServiceWorkerGlobalScope;

interface Pin {
  version: string;
  time: number;
}

const cacheName = `${release.storageName} pins`;
/** A page that is still loading is not yet among the clients. */
const LOADING_MS = 30_000;

const keyOf = (client: string): string => `${self.registration.scope}?${client}`;

/** With a full storage the page goes without, which matters only if an update arrives meanwhile. */
export async function pin(client: string, version: string): Promise<void> {
  const response = Response.json({ version, time: Date.now() } satisfies Pin);
  await caches
    .open(cacheName)
    .then((pins) => pins.put(keyOf(client), response))
    .catch(() => {});
}

export async function versionOf(client: string): Promise<string> {
  const found = (await (await caches.match(keyOf(client), { cacheName }))?.json()) as
    Pin | undefined;
  return found?.version ?? release.version;
}

/** Deletes the pins of pages that have closed, and the versions that no page has. */
export async function removeUnused(): Promise<void> {
  const clients = await self.clients.matchAll({ type: 'all', includeUncontrolled: true });
  const open = new Set(clients.map(({ id }) => keyOf(id)));
  const pins = await caches.open(cacheName);
  const used = new Set([cacheNameOf(release.version)]);
  for (const key of await pins.keys()) {
    const found = (await (await pins.match(key))?.json()) as Pin | undefined;
    if (found && (open.has(key.url) || Date.now() - found.time < LOADING_MS))
      used.add(cacheNameOf(found.version));
    else await pins.delete(key);
  }

  const names = await caches.keys();
  // Asked after the list is made, so that it cannot have a newer version's cache, which no page has yet.
  if (self.registration.installing || self.registration.waiting) return;
  for (const name of names)
    if (name.startsWith(CACHE_PREFIX) && !used.has(name)) await caches.delete(name);
}
