// electron-builder's `files` and `extraResources`: which files they take, and where they put them.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../../lib/memoize.ts';
import { asRecord } from './config-file.ts';

export interface FileSet {
  from: string;
  to: string;
  patterns: string[];
}

const normalized = (path: string): string =>
  posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');

/** The plain patterns of a list make one set, with those of any set that moves nothing. */
export function setsOf(list: unknown): FileSet[] {
  const plain: string[] = [];
  const moved = [list ?? []].flat().flatMap((item: unknown) => {
    const { from = '.', to = '.', filter = [] } = asRecord(item) ?? { filter: item };
    const patterns = [filter].flat().filter((one) => typeof one === 'string');
    if (typeof from !== 'string' || typeof to !== 'string') return [];
    if (normalized(from) !== '.' || normalized(to) !== '.')
      return [{ from: normalized(from), to: normalized(to), patterns }];
    plain.push(...(patterns.length > 0 ? patterns : ['**/*']));
    return [];
  });
  return [...(plain.length > 0 ? [{ from: '.', to: '.', patterns: plain }] : []), ...moved];
}

export const isExclusion = (pattern: string): boolean => pattern.startsWith('!');

/** A list with nothing but exclusions starts from all files. */
export const completed = (patterns: string[]): string[] =>
  patterns.every(isExclusion) ? ['**/*', ...patterns] : patterns;

const matcherOf = memoize((pattern) => {
  const written = pattern.replace(/^!/, '').replaceAll('${/*}', '{,/**/*}');
  // What a macro comes to depends on the target, so it takes all and excludes none.
  if (written.includes('${') && isExclusion(pattern)) return () => false;
  const glob = normalized(written.replace(/\$\{[^}]*\}/g, '*'));
  const isFolder = !glob.includes('.') && !picomatch.scan(glob).isGlob;
  return picomatch(
    [
      ...new Set([glob, glob.replace('{,/**/*}', ''), glob.replace('{,/**/*}', '/**/*')]),
      ...(isFolder ? [`${glob}/**/*`] : []),
    ],
    { dot: true },
  );
});

/** True if the patterns take this file. Otherwise the one that excludes it, if any does. */
export function matchOf(patterns: string[], path: string): true | string | undefined {
  const last = patterns.findLast((one) => matcherOf(one)(path));
  if (!last || isExclusion(last)) return last;
  // It does not look into a folder that is excluded, unless a later pattern leads there.
  const folders = path
    .split('/')
    .slice(0, -1)
    .map((_, index, names) => names.slice(0, index + 1).join('/'));
  return (
    patterns
      .slice(patterns.findLastIndex((one) => !isExclusion(one)) + 1)
      .find((one) => folders.some((folder) => matcherOf(one)(folder))) ?? true
  );
}

/** The path from a folder, if it is inside it or is it. */
export function inside(folder: string, path: string): string | undefined {
  if (folder === '.') return path;
  return (path + '/').startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
