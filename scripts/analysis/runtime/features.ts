// What differs between versions of Electron. It is from release notes. Only 33.2.1, 36.2.0, 38.3.0,
// 39.2.7 and 41.1.0 were run, and test/electron/version-table.test.ts checks this table on each.
import { hasChange } from '../../lib/versions.js';

/** The major version; undefined if it is not known. */
export type Major = number | undefined;

/** The first release with each feature. A backported one has a release for each major version. */
const SINCE = {
  'sandbox by default': ['20'],
  webUtils: ['29'],
  WebContentsView: ['30'],
  'import attributes': ['30'],
  'import.meta.dirname': ['30'],
  'require(esm)': ['34.5'],
  'require(esm) of a preload': ['35.6', '36.5'],
  'no import assertions': ['35'],
  'node:sqlite': ['35'],
  // It takes Node 24.19, which 40 never had, and which a late release of 41 to 44 may have.
  'import of addons, perhaps': ['41'],
  'import of addons': ['45'],
  'clipboard only in main': ['44'],
  'only electron in the sandbox': ['45'],
};

/**
 * Whether Electron has a feature, or undefined if the version does not tell. `version` is the full
 * one, where it is known: `34.1.1`, or `^34.1.1` for that or a later 34.
 */
export function has(major: Major, feature: keyof typeof SINCE, version = ''): boolean | undefined {
  if (major === undefined) return undefined;
  const [, minor] = /^\D?\d+\.(\d+)/.exec(version) ?? [];
  if (hasChange(`${major}.${minor ?? 0}`, SINCE[feature])) return true;
  const mayBeLater = minor === undefined || version.startsWith('^');
  return mayBeLater && hasChange(`${major}.999`, SINCE[feature]) ? undefined : false;
}

export const lacksName = (major: Major, name: string): boolean =>
  Object.hasOwn(SINCE, name) && has(major, name as keyof typeof SINCE) === false;

/** Electron majors, each with the oldest Node that it and later ones have shipped with. */
const NODES: [number, string][] = [
  [40, '24.11'],
  [35, '22.14'],
  [33, '20.18'],
  [30, '20.11'],
  [29, '20.9'],
];

export const nodeOf = (major: number): string =>
  NODES.find(([from]) => major >= from)?.[1] ?? '18.18';

/** A lower bound of Chromium's version: each major adds two, and 45 is reported to add four. */
export const chromiumOf = (major: number): number => 120 + 2 * (major - 28);

/** What the web edition is compiled for. The first is the Chromium of Electron 28. */
export const WEB_BROWSERS = ['chrome120', 'firefox121', 'safari17'];
