// Fills a cache with the files of this version. Each is checked, so a host that has only a part of
// the version yet, or an HTTP cache that has old files, fails the install. The browser tries again later.
import type { Release } from '../messages.ts';

/** The build defines it. */
declare const RELEASE: Release;

export const release = RELEASE;
export const CACHE_PREFIX = `${release.storageName} version `;
export const cacheNameOf = (version: string): string => CACHE_PREFIX + version;

const HASH_HEADER = 'x-sha256';

export async function install(): Promise<void> {
  const cache = await caches.open(cacheNameOf(release.version));
  await Promise.all(
    Object.entries(release.files).map(async ([path, hash]) => {
      const url = release.base + path;
      await cache.put(url, (await findUnchanged(url, hash)) ?? (await download(url, hash)));
    }),
  );
}

async function findUnchanged(url: string, hash: string): Promise<Response | undefined> {
  for (const cacheName of (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX))) {
    const found = await caches.match(url, { cacheName });
    if (found?.headers.get(HASH_HEADER) === hash) return found;
  }
  return undefined;
}

async function download(url: string, hash: string): Promise<Response> {
  for (const cache of ['force-cache', 'reload'] as const) {
    const response = await fetch(url, { cache });
    const body = await response.blob();
    if (!response.ok || !(await isIntact(url, body, hash))) continue;
    // A new response, since one that was redirected cannot answer a navigation.
    const headers = new Headers(response.headers);
    for (const name of ['content-encoding', 'content-length', 'vary']) headers.delete(name);
    headers.set(HASH_HEADER, hash);
    return new Response(body, { headers });
  }
  throw new Error(`${url} is missing, or is not the file that was built.`);
}

async function isIntact(url: string, body: Blob, hash: string): Promise<boolean> {
  if (/\.html?$/.test(url)) return (await body.text()).includes(hash);
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await body.arrayBuffer()));
  return btoa(String.fromCharCode(...digest)) === hash;
}
