// What to say of a file or a package that is not there.
import { basename, dirname, join, relative, sep } from 'node:path';
import type { Files } from '../../checker/rules/missing-export.ts';
import type { Finding } from '../runtime/places.ts';
import type { Disk } from './disk.ts';
import type { PackageJson } from './node-resolver.ts';

export const NOT_INSTALLED = 'is not installed';
const SCRIPT = /\.([cm]?js|json|node)$/;
const MAX_FOLDERS = 40;

export const pathFrom = (root: string, path: string): string =>
  relative(root, path).replaceAll(sep, '/');

const stemOf = (name: string): string =>
  name.replace(/\.([cm]?[jt]s|json|node)$/, '').toLowerCase();

/** A file of nearly this name: with another ending or in other case, or in a folder next door. */
export function nearTwinOf(path: string, root: string, disk: Disk): string | undefined {
  const inside = (folder: string): string[] =>
    (disk.list?.(folder) ?? [])
      .filter((name) => name !== 'node_modules')
      .map((name) => join(folder, name));
  const isTwin = (file: string): boolean =>
    SCRIPT.test(file) &&
    stemOf(basename(file)) === stemOf(basename(path)) &&
    disk.kindOf(file) === 'file';
  const folder = dirname(path);
  const beside = inside(folder).find(isTwin);
  if (beside) return beside;
  const asFolder = inside(join(folder, stemOf(basename(path)))).find((file) =>
    /[/\\]index\.[cm]?js$/.test(file),
  );
  if (asFolder || stemOf(basename(path)) === 'index') return asFolder;

  const neighbours = [dirname(folder), ...inside(folder), ...inside(dirname(folder))]
    .filter((one) => (one + sep).startsWith(root + sep) && disk.kindOf(one) === 'folder')
    .slice(0, MAX_FOLDERS);
  const [only, another] = [...new Set(neighbours)].flatMap(inside).filter(isTwin);
  return another ? undefined : only;
}

export const withTwin = ([rule, problem]: Finding, twin: string): Finding => [
  rule,
  `${problem} There is ${twin}.`,
  'Make the path and the file’s name agree.',
];

export function neverBuilt(path: string, isPackaged = false): Finding | undefined {
  return /\.node$|(^|\/)build\/(Release|Debug)\//.test(path)
    ? addonIsMissing(path, isPackaged)
    : undefined;
}

function addonIsMissing(path: string, isPackaged: boolean): Finding {
  return [
    'missing-file',
    `The addon ${path} ${isPackaged ? 'is not in the package: it was never built, or was left out' : 'was never built'}.`,
    'Run its install script, as with `npm rebuild`, or build it for Electron with @electron/rebuild.',
  ];
}

/** For a package that compiles an addon, and finds it at run time. */
export function packageNeverBuilt(
  name: string,
  folder: string,
  { disk, resolver }: Files,
  isPackaged = false,
): Finding | undefined {
  const { gypfile, dependencies, optionalDependencies } = resolver.scopeOf(
    join(folder, 'package.json'),
  ).manifest;
  const compiles =
    gypfile === true ||
    disk.kindOf(join(folder, 'binding.gyp')) ||
    'bindings' in Object(dependencies);
  const hasAddon = (path: string, levels: number): boolean =>
    path.endsWith('.node') ||
    (levels > 0 && (disk.list?.(path) ?? []).some((one) => hasAddon(join(path, one), levels - 1)));
  // Its addons may be in packages of their own, one for each system.
  if (!compiles || optionalDependencies || !disk.list || hasAddon(folder, 5)) return undefined;
  return addonIsMissing(`of "${name}"`, isPackaged);
}

/** For a package that is there, without the file that it starts at. */
export const packageLacks = (name: string, path: string, isPackaged = false): Finding => [
  'missing-dependency',
  `There is no file for "${name}", which leads to ${path}.`,
  isPackaged
    ? 'Build that package before packaging, and see whether the packager’s settings exclude the file.'
    : 'If that package is your own, build it. Otherwise install it again.',
];

/** For a package that is missing although package.json lists it. */
export function listedButMissing(
  name: string,
  manifest: PackageJson,
  isPackaged = false,
): Finding | undefined {
  const isListed = [manifest.dependencies, manifest.optionalDependencies].some(
    (field) => field instanceof Object && Object.hasOwn(field, name),
  );
  if (!isListed) return undefined;
  return isPackaged
    ? [
        'missing-dependency',
        `The package "${name}" is a dependency, but the packager has left it out.`,
        'Bundle it, or see whether the packager’s settings exclude node_modules or this package.',
      ]
    : [
        'missing-dependency',
        `The package "${name}" is a dependency, but is not installed.`,
        'Install the app’s packages.',
      ];
}
