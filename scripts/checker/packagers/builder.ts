// What electron-builder will ship.
import { join, resolve } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { diagnostic, type Diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import { memoize } from '../../lib/memoize.ts';
import { pathFrom } from '../../lib/paths.ts';
import type { BuilderConfig } from './builder-config.ts';
import { asRecord, COMPUTED, isComputed } from './config-file.ts';
import { completed, type FileSet, inside, matchOf, setsOf } from './file-sets.ts';
import type { Packager } from './packager.ts';

const SYSTEMS = ['mac', 'mas', 'win', 'linux'];
const HOOKS = ['beforeBuild', 'beforePack', 'onNodeModuleFile'];

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== COMPUTED ? value : undefined;

export function builderOf(
  { file, config, isSure }: BuilderConfig,
  project: string,
  disk: Disk,
): Packager {
  const { app, output = 'dist', buildResources = 'build' } = asRecord(config.directories) ?? {};
  const hasManifest = (folder: string | undefined): boolean =>
    folder !== undefined && disk.kindOf(resolve(project, folder, 'package.json')) === 'file';
  const root = resolve(project, (app ? [textOf(app)] : ['app', 'www']).find(hasManifest) ?? '.');
  const severity = errorIf(isSure);

  const sections = [config, ...SYSTEMS.map((system) => asRecord(config[system]) ?? {})];
  const listsOf = (key: string): unknown[] => sections.map((section) => section[key]);
  const needsCode = COMPUTED in config || isComputed([listsOf('files'), config.extraMetadata, app]);
  const isUnread = needsCode || (app !== undefined && !hasManifest(textOf(app)));
  const whyUnread = needsCode
    ? `What ships could not be read from ${file} without running code.`
    : `${file} packages the folder ${textOf(app)}, which has no package.json yet, so the project’s own folder was checked.`;
  // A file counts as shipped if it is for any system.
  const [main = { from: '.', to: '.', patterns: [] }, ...others] = [
    ...setsOf(config.files ?? '!**/node_modules'),
    ...listsOf('files').slice(1).flatMap(setsOf),
  ];
  const ownFolders = [buildResources, output].flatMap((folder) =>
    textOf(folder) ? `!${pathFrom(root, resolve(project, String(folder)))}{,/**/*}` : [],
  );
  const sets = [main.from === '.' ? withoutOwnFolders(main, ownFolders) : main, ...others];
  const extras = [...listsOf('extraResources'), ...listsOf('extraFiles')].flatMap(setsOf);

  const fromProject = (path: string): string => pathFrom(project, join(root, path));
  const isExtra = (path: string): boolean =>
    extras.some((set) => matchIn(set, fromProject(path)) === true);

  function checkFile(path: string, importer?: string): Diagnostic | undefined {
    const matches = sets.map((set) => matchIn(set, path));
    const isMoved =
      importer &&
      root === project &&
      !isExtra(importer) &&
      extras.some((set) => takesAway(set, path));
    if (isMoved) return diagnostic('file-moved-to-resources', { path, config: file }, severity);
    if (path === 'package.json' || matches.includes(true) || isExtra(path)) return undefined;
    if (path.startsWith('../')) return diagnostic('file-outside-app', { path }, severity);
    const pattern = matches.find((one) => typeof one === 'string');
    const isOwnFolder = ownFolders.some((one) => one === pattern);
    return diagnostic('file-excluded', { path, config: file, pattern, isOwnFolder }, severity);
  }

  const ofPackages = [
    '**/*',
    ...(setsOf(config.files).find(({ from }) => from === '.')?.patterns ?? []),
  ];
  /** The pattern that leaves out this file of a package. */
  const exclusionOf = memoize((path): string | undefined => {
    const match = matchOf(ofPackages, path);
    const isAddedBack = (): boolean =>
      isExtra(path) || sets.slice(1).some((set) => matchIn(set, path) === true);
    return match === true || isAddedBack() ? undefined : match;
  });

  function checkPackage(name: string, path: string): Diagnostic | undefined {
    const pattern = exclusionOf(path);
    return pattern
      ? diagnostic('package-excluded', { name, pattern, config: file }, severity)
      : undefined;
  }

  // An importer that is left out has been reported by itself.
  const checkPartOfPackage = (path: string, importer: string): Diagnostic | undefined =>
    exclusionOf(importer) ? undefined : checkPackage(path, path);

  const originIn = (all: FileSet[], base: string, path: string): string | undefined =>
    all
      .flatMap(({ from, to }) =>
        inside(to, path) === undefined ? [] : join(resolve(base, from), inside(to, path) ?? ''),
      )
      .find((origin) => disk.kindOf(origin) ?? disk.kindOf(`${origin}.js`));

  const metadata = asRecord(config.extraMetadata);
  return {
    file,
    root,
    metadata:
      metadata &&
      Object.fromEntries(Object.entries(metadata).filter(([, value]) => !isComputed(value))),
    electronVersion: textOf(config.electronVersion),
    shipsOnlyDependencies:
      isSure &&
      !isUnread &&
      HOOKS.every((hook) => !config[hook]) &&
      ![...sets, ...extras].some(({ from }) => from.includes('node_modules')),
    ...(isUnread
      ? {
          note: `${whyUnread} Check the packaged app too.`,
        }
      : { checkFile, checkPackage, checkPartOfPackage }),
    originInApp: (path) => originIn(sets, root, path),
    originInResources: (path) => originIn(listsOf('extraResources').flatMap(setsOf), project, path),
  };
}

function matchIn({ from, patterns }: FileSet, path: string): ReturnType<typeof matchOf> {
  const rest = inside(from, path);
  return rest === undefined ? undefined : rest === '' || matchOf(completed(patterns), rest);
}

/** electron-builder keeps out of the app what a set of extras names by a pattern or as one file, though not as a whole folder. */
function takesAway({ from, to, patterns }: FileSet, path: string): boolean {
  const rest = inside(from, path);
  if (rest === undefined || /(^|\/)app($|[./])/.test(to)) return false;
  return patterns.length === 0 ? rest === '' : matchOf(patterns, rest) === true;
}

/** electron-builder puts these exclusions after the last pattern that starts at all folders. */
function withoutOwnFolders(set: FileSet, exclusions: string[]): FileSet {
  const patterns = completed(set.patterns);
  const at = patterns.findLastIndex((one) => one.startsWith('**/')) + 1;
  return {
    ...set,
    patterns: patterns.toSpliced(at, 0, ...exclusions.filter((one) => !/^![.{]/.test(one))),
  };
}
