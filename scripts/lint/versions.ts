// What differs between versions of Electron. Only 33.2.1 was run; the rest is from release notes.

/** The major version; undefined if it is not known. */
export type Major = number | undefined;

/** The first version with each feature. */
const SINCE = {
  'sandbox by default': 20,
  webUtils: 29,
  WebContentsView: 30,
  'import attributes': 30,
  'import.meta.dirname': 30,
  'require(esm)': 34.5,
  'node:sqlite': 35,
  'clipboard only in main': 44,
  'only electron in the sandbox': 45,
};

/** Undefined if the major version does not tell. */
export function has(major: Major, feature: keyof typeof SINCE): boolean | undefined {
  const since = SINCE[feature];
  const isInTheMiddle = major !== since && major === Math.floor(since);
  return major === undefined || isInTheMiddle ? undefined : major >= since;
}

export const lacksName = (major: Major, name: string): boolean =>
  Object.hasOwn(SINCE, name) && has(major, name as keyof typeof SINCE) === false;

/** The oldest Node that each line has shipped with, from that major on. */
const NODES: [number, string][] = [
  [40, '24.11'],
  [35, '22.14'],
  [33, '20.18'],
  [30, '20.11'],
  [29, '20.9'],
];

export const nodeOf = (major: number): string =>
  NODES.find(([from]) => major >= from)?.[1] ?? '18.18';

/** Each major has been two versions of Chromium on from the one before. */
export const chromiumOf = (major: number): number => 120 + 2 * (major - 28);
