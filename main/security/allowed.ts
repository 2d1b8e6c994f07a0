// What a policy means. main/policy.ts has this app's.
import type { CustomScheme } from 'electron';

export interface Policy {
  /** Electron's names, such as 'media' or 'geolocation'. Only our top-level pages get them. */
  permissions?: string[];
  /** Sources to add to a directive of the Content Security Policy. */
  contentPolicy?: Record<string, string[]>;
  /** The names of further Trusted Types policies. Markup that a page assigns as a string is refused, unless this is 'sanitize' or 'off'. */
  trustedTypes?: string[] | 'sanitize' | 'off';
  /** Further privileged schemes. Electron takes them all in one call, so they are listed here. */
  schemes?: CustomScheme[];
  serviceWorkers?: boolean;
  /** On Windows and Linux, this downloads dictionaries. */
  spellcheck?: boolean;
  /** Origins that a window or webview may show, as in 'https://example.com' or 'https://*.example.com'. */
  sites?: string[];
  /** Closing the last window does not quit the app, as for one that lives in the tray. */
  keepsRunning?: boolean;
  /** A plain start opens no window. A second launch opens the home page, as `windows.show` does. */
  startsWithoutWindow?: boolean;
  /** How many daily backups of the database are kept: 7 unless set, and 0 makes none. */
  dailyBackups?: number;
}

const PERMISSIONS = ['clipboard-sanitized-write', 'fullscreen', 'notifications'];
const TRUSTED_TYPES = ['default', 'lit-html', 'dompurify'];
const LOCAL = ["'self'", 'blob:', 'data:'];
const DIRECTIVES: Record<string, string[]> = {
  'default-src': ["'none'"],
  'script-src': ["'self'", "'wasm-unsafe-eval'"], // Compiles WebAssembly; eval of JavaScript stays off.
  'style-src': ["'self'", "'unsafe-inline'"],
  'worker-src': ["'self'"],
  'img-src': LOCAL,
  'media-src': LOCAL,
  'font-src': LOCAL,
  'connect-src': LOCAL,
  'base-uri': ["'none'"],
  'form-action': ["'none'"],
  'frame-ancestors': ["'self'"],
};

export const hasPermission = ({ permissions = [] }: Policy, name: string): boolean =>
  PERMISSIONS.includes(name) || permissions.includes(name);

export function contentPolicyOf({ contentPolicy = {}, trustedTypes = [] }: Policy): string {
  const directives = { ...DIRECTIVES };
  for (const [name, added] of Object.entries(contentPolicy))
    directives[name] = [...(directives[name] ?? []).filter((one) => one !== "'none'"), ...added];
  if (trustedTypes !== 'off') {
    directives['require-trusted-types-for'] = ["'script'"];
    const names = trustedTypes === 'sanitize' ? ['*'] : [...TRUSTED_TYPES, ...trustedTypes];
    // Two packages may each bring their own copy of Lit or DOMPurify.
    directives['trusted-types'] = [...names, "'allow-duplicates'"];
  }
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...sources].join(' '))
    .join('; ');
}

/** Scheme and host. `URL.origin` would be "null" for every custom scheme. */
export function originOf(url: string): string {
  if (!URL.canParse(url)) return url;
  const { protocol, host } = new URL(url);
  return host ? `${protocol}//${host}` : protocol;
}

export function isSite({ sites = [] }: Policy, url: string): boolean {
  const origin = originOf(url);
  return sites.some((site) => {
    const [start = '', end] = decodeURIComponent(originOf(site)).split('*');
    return end?.startsWith('.')
      ? origin.startsWith(start) && origin.endsWith(end)
      : origin === originOf(site);
  });
}
