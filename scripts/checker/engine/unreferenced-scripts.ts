// The scripts that ship and that nothing is seen to load, where a preload or an entry may be hiding.
import { basename, dirname, join, sep } from 'node:path';
import { electronExportsUsed, importsOf } from '../../analysis/loads/imports.ts';
import { tagsOf } from '../../analysis/project/html.ts';
import { sizeObstacleIn } from '../../analysis/resolve/limits.ts';
import { isRelative } from '../../analysis/runtime/specifiers.ts';
import { reachable, reversed } from '../../lib/graph.ts';
import type { App } from './app.ts';
import type { Reader } from './reader.ts';

const MAX_FILES = 20_000;
const SKIPPED =
  /^(node_modules|\.git|coverage|__(tests|mocks)__|tests?|e2e|.*-unpacked|.*\.(app|asar\.unpacked))$|\.(test|spec)\.\w+$/;
const SPECIFIER = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*["'`](\.[^"'`\n]*)["'`]/g;

export interface Shipped {
  scripts: string[];
  pages: string[];
}

export function shippedFilesOf({ disk, root, checkShips }: App): Shipped {
  const paths = [root];
  for (const path of paths) {
    if (paths.length > MAX_FILES || disk.kindOf(path) !== 'folder' || disk.realPath(path) !== path)
      continue;
    for (const name of disk.list?.(path) ?? [])
      if (!SKIPPED.test(name)) paths.push(join(path, name));
  }
  const shipped = (extension: RegExp): string[] =>
    paths.filter(
      (path) =>
        extension.test(path) &&
        disk.kindOf(path) === 'file' &&
        !sizeObstacleIn(path, disk) &&
        !checkShips?.(path, path),
    );
  return { scripts: shipped(/\.[cm]?js$/), pages: shipped(/\.html?$/) };
}

const matchesIn = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), ([, found = '']) => found);

const attributesIn = (html: string, tag: string, name: string): string[] =>
  tagsOf(html, tag).flatMap(({ attributes }) => attributes[name] ?? []);

/** The paths that `<webview preload>` names. */
export const webviewPreloadsIn = ({ pages }: Shipped, { disk }: Reader): string[] =>
  pages.flatMap((page) =>
    attributesIn(disk.read(page), 'webview', 'preload')
      .map((path) => join(dirname(page), path.replace(/^file:(\/\/)?/, '')))
      .filter((path) => disk.kindOf(path) === 'file'),
  );

/** The scripts that use one of these exports of `electron`, or import a script that does, and that nothing loads. */
export function unloadedUsing(
  names: string[],
  { scripts, pages }: Shipped,
  loaded: Set<string>,
  reader: Reader,
): string[] {
  const { disk, resolver } = reader;
  const unloaded = scripts.filter((file) => !loaded.has(file));
  const direct = unloaded.filter((file) => uses(file, names, reader));
  if (direct.length === 0) return [];

  const importers = reversed([...unloaded, ...pages], (file) =>
    matchesIn(disk.read(file), SPECIFIER)
      .filter(isRelative)
      .flatMap((specifier) => resolver.resolve(specifier, file, 'require').file ?? []),
  );
  const users = reachable(direct, (file) => importers.get(file) ?? []);
  const ofPages = new Set(
    pages.flatMap((page) =>
      attributesIn(disk.read(page), 'script', 'src').map((url) =>
        basename(url.replace(/[?#].*/, '')),
      ),
    ),
  );
  return [...users].filter(
    (file) => !importers.has(file) && !pages.includes(file) && !ofPages.has(basename(file)),
  );
}

function uses(file: string, names: string[], { disk, sourceOf, obstacleIn }: Reader): boolean {
  const text = disk.read(file);
  if (
    !/["'`]electron(\/\w+)?["'`]/.test(text) ||
    !names.some((name) => text.includes(name)) ||
    obstacleIn?.(file)
  )
    return false;
  const source = sourceOf(file);
  return electronExportsUsed(source, importsOf(source), (name) => names.includes(name)).some(
    ({ name }) => names.includes(name),
  );
}

/** In a project, a script's source may lie beside its build. The entry shows which is which. */
export function nearest(files: string[], entry: string, root: string): string[] {
  const [folder = '', rest] = entry.slice(root.length + 1).split(sep);
  const beside = files.filter((file) => file.startsWith(join(root, folder) + sep));
  return rest && beside.length > 0 ? beside : files;
}
