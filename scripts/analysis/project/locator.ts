// Finds the file behind a specifier in the team's source, as TypeScript does: with aliases, and
// with extensions left out. The output then names the file exactly, as Node demands.
import { createPathsMatcher, parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { readdirSync } from 'node:fs';
import { dirname, join, posix, resolve, sep } from 'node:path';
import { memoize } from '../../lib/memoize.ts';
import { packageNameOf } from '../../lib/package-name.ts';
import { isOfPackage, projectPath, SCRIPT } from '../../lib/paths.ts';
import { type Disk, realDisk } from '../resolve/disk.ts';
import { createResolver, type Resolver } from '../resolve/node-resolver.ts';
import { isRelative } from '../runtime/specifiers.ts';
import { UNKNOWN } from '../values/strings.ts';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.json'];

export interface Locator {
  disk: Disk;
  resolver: Resolver;
  kindOf: Disk['kindOf'];
  tsconfigOf: (path: string) => TsConfigResult | null;
  /** Where the `paths` of that file's tsconfig lead a specifier. */
  aliasedPathsOf: (specifier: string, from: string) => string[];
  moduleAt: (specifier: string, from: string) => string | undefined;
  /** Lists a folder recursively, without hidden files, node_modules and out/. */
  filesBelow: (folder: string) => string[];
  matchesOf: (pattern: string, from: string) => Map<string, string>;
}

/** A locator caches what it has seen, so make a new one when files are added or removed. */
export function createLocator(): Locator {
  const disk = realDisk();
  const resolver = createResolver(disk);
  const tsconfigAt = memoize((folder): TsConfigResult | null => {
    const path = join(folder, 'tsconfig.json');
    if (disk.kindOf(path)) return { path: path.replaceAll(sep, '/'), config: parseTsconfig(path) };
    return folder === dirname(folder) ? null : tsconfigAt(dirname(folder));
  });
  const tsconfigIn = memoize((folder) => tsconfigAt(resolve(folder)));
  const aliasesIn = memoize((folder) => {
    const tsconfig = isOfPackage(folder) ? null : tsconfigIn(folder);
    return tsconfig && createPathsMatcher(tsconfig);
  });

  const aliasedPathsOf = (specifier: string, from: string): string[] =>
    aliasesIn(dirname(from))?.(specifier) ?? [];

  /** The paths that a specifier may resolve to, before extensions are tried. */
  function pathsFor(specifier: string, from: string): string[] {
    if (isRelative(specifier)) return [resolve(dirname(from), specifier)];
    const paths = aliasedPathsOf(specifier, from);
    for (let folder = resolve(from); folder !== dirname(folder); folder = dirname(folder)) {
      const modules = join(dirname(folder), 'node_modules');
      if (disk.kindOf(join(modules, packageNameOf(specifier))))
        return [...paths, join(modules, specifier)];
    }
    return paths;
  }

  function withExtension(path: string): string | undefined {
    const asSource = ['ts', 'tsx'].map((extension) => path.replace(/(?<=\.[cm]?)jsx?$/, extension));
    const guessed = [path, join(path, 'index')].flatMap((stem) =>
      EXTENSIONS.map((extension) => stem + extension),
    );
    return [path, ...asSource, ...guessed].find((one) => disk.kindOf(one) === 'file');
  }

  function moduleAt(specifier: string, from: string): string | undefined {
    const exact = isRelative(specifier) && posix.join(posix.dirname(from), specifier);
    if (exact && !exact.startsWith('..') && disk.kindOf(exact) === 'file') return exact;
    const paths = pathsFor(specifier, from);
    const own = paths.filter((path) => isRelative(specifier) || !isOfPackage(path));
    const file =
      own.map(withExtension).find(Boolean) ??
      resolver.resolve(specifier, resolve(from), 'import').file ??
      paths.map(withExtension).find(Boolean);
    if (!file) return undefined;
    return projectPath(isRelative(specifier) ? file : disk.realPath(file));
  }

  function filesBelow(folder: string): string[] {
    if (disk.kindOf(folder) !== 'folder') return [];
    return readdirSync(folder)
      .sort()
      .flatMap((name) => {
        if (
          name.startsWith('.') ||
          name === 'node_modules' ||
          resolve(folder, name) === resolve('out')
        )
          return [];
        const below = filesBelow(join(folder, name)).map((file) => `${name}/${file}`);
        return disk.kindOf(join(folder, name)) === 'file' ? [name] : below;
      });
  }

  /** The files that a specifier with UNKNOWN parts can mean, by each specifier that names them. */
  function matchesOf(pattern: string, from: string): Map<string, string> {
    const start = pattern.slice(0, pattern.lastIndexOf('/', pattern.indexOf(UNKNOWN)) + 1);
    const escaped = pattern.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
    const shape = new RegExp(`^${escaped.replaceAll(UNKNOWN, '.*')}$`);
    const matches = new Map<string, string>();
    for (const folder of start ? pathsFor(`${start}x`, from).map(dirname) : []) {
      for (const name of filesBelow(folder).filter((file) => !file.endsWith('.d.ts'))) {
        const specifiers = [name, name.replace(/\.tsx?$/, '.js'), name.replace(SCRIPT, '')];
        for (const written of specifiers.map((one) => start + one).filter((one) => shape.test(one)))
          matches.set(written, projectPath(join(folder, name)));
      }
    }
    return matches;
  }

  return {
    disk,
    resolver,
    kindOf: disk.kindOf,
    tsconfigOf: (path) => tsconfigIn(dirname(path)),
    aliasedPathsOf,
    moduleAt,
    filesBelow,
    matchesOf,
  };
}
