export const SCHEME = 'app';
// One host for all pages: from Electron 42 a fetch across hosts would need CORS.
const ROOT = `${SCHEME}://bundle/`;

export type Params = Record<string, string | number | boolean>;

/** The address of renderer/<page>/index.html, which every route below the page's folder gives. */
export function pageUrl(page: string, params: Params = {}, route = '/index.html'): string {
  const url = new URL(`${ROOT}${page}/${route.replace(/^\//, '')}`);
  for (const [name, value] of Object.entries(params)) url.searchParams.append(name, String(value));
  return url.href;
}

/**
 * For URLs from Chromium, which come normalized. The closing slash pins both scheme and host.
 * Comparing origins would not do: Node gives "null" for every custom scheme.
 */
export const isAppUrl = (url: string): boolean => url.startsWith(ROOT);

/** Any other scheme could start a program. */
export const isSafeForSystem = (url: string): boolean => /^(https?:\/\/|mailto:)/.test(url);
