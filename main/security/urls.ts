export const SCHEME = 'app';
// One host for all pages: from Electron 42 a fetch across hosts would need CORS.
const ROOT = `${SCHEME}://bundle/`;

export type Params = Record<string, string | number | boolean>;

/** The address of renderer/<page>/index.html. */
export function pageUrl(page: string, params: Params = {}): string {
  const query = new URLSearchParams(params as Record<string, string>).toString();
  return `${ROOT}${page}/index.html${query && `?${query}`}`;
}

/**
 * For URLs from Chromium, which come normalized. The closing slash pins both scheme and host.
 * Comparing origins would not do: Node gives "null" for every custom scheme.
 */
export const isAppUrl = (url: string): boolean => url.startsWith(ROOT);

/** Any other scheme could start a program. */
export const isSafeForSystem = (url: string): boolean => /^(https?:\/\/|mailto:)/.test(url);
