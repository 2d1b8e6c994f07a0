// From one path or specifier to its file, and to what stands in the way.
import { isAbsolute, resolve } from 'node:path';
import type { Context } from './file-checks.ts';
import { isElectron } from './imports.ts';
import type { Launch } from './launches/launch.ts';
import type { Files } from './link-checks.ts';
import { mismatchOf } from './loaders.ts';
import type { Load } from './loads.ts';
import { listedButMissing, nearTwinOf, neverBuilt, pathFrom, withTwin } from './missing.ts';
import { checkModule, type Finding, isNodeModule } from './places.ts';
import type { Severity } from './problems.ts';
import { isPath, packageNameOf, type Resolved } from './resolve.ts';
import { isKnown, pathOfUrl, WORKING_FOLDER } from './values.ts';

export interface Shipping {
  /** The folder of the app's package.json. */
  root: string;
  /** What `process.resourcesPath` gives. */
  resources?: string;
  isPackaged?: boolean;
  /** Packages that are listed, but need not have been installed here. */
  notInstalled?: string[];
  /** For an app that is not packaged yet: what to say of a file that is there now, but will not ship. */
  checkShips?: (file: string, specifier: string) => [Finding, Severity] | undefined;
  /** And where the packager takes a file from, if it puts one at this path. */
  copiedFrom?: (path: string) => string | undefined;
}

export interface Surroundings {
  app: Shipping;
  files: Files;
  context: Context;
  /** The file is one that its author is to bundle, so only what a bundle cannot hold counts. */
  isToBeBundled?: boolean;
}

type Faults = [Finding, Severity][];

/** There is no other end to a look-up, so no load can get lost. */
export type Lookup =
  | { is: 'built in'; faults: Faults }
  | { is: 'found'; faults: Faults; file: string }
  /** `file` is the one that was likely meant. */
  | { is: 'missing'; faults: Faults; file?: string }
  | { is: 'unknown'; faults: Faults; why: string; file?: string };

const asErrors = (finding: Finding | undefined): Faults => (finding ? [[finding, 'error']] : []);

export function lookUp(load: Load, specifier: string, around: Surroundings): Lookup {
  const { app, files, context } = around;
  const faults = asErrors(
    load.kind === 'import()' && isAbsolute(specifier)
      ? [
          'import-path',
          'import() is given a path. On Windows that is no URL, and nor is one with # or % in it.',
          'Pass pathToFileURL(path).href.',
        ]
      : undefined,
  );
  if (!isKnown(specifier)) return { is: 'unknown', faults, why: `${load.kind} is computed` };
  if (specifier.startsWith('data:'))
    return { is: 'unknown', faults, why: 'a module is made from a string' };
  const refusal = asErrors(checkModule(specifier, context.place, context.major));
  if (isElectron(specifier) || isNodeModule(specifier)) return { is: 'built in', faults: refusal };

  const from = load.from ?? context.source.path;
  const loader = load.kind === 'require' ? 'require' : 'import';
  const resolved = resolveAsPackaged(specifier, from, loader, around);
  const { file } = resolved;
  if (refusal.length > 0) {
    const own = around.isToBeBundled ? [] : refusal;
    return file ? { is: 'found', faults: own, file } : { is: 'built in', faults: own };
  }
  if (!file) return missing(specifier, resolved, faults, around);

  const shown = isAbsolute(specifier) ? pathFrom(app.root, specifier) : specifier;
  const unshipped = checkShips(
    file,
    isPath(specifier) ? specifier : packageNameOf(specifier),
    around,
  );
  const mismatch = mismatchOf(load, shown, file, context, files);
  // The build has its own words for what it will not ship.
  const isSaid = context.author === 'team' && unshipped.length > 0;
  return {
    is: 'found',
    file,
    faults: [...faults, ...unshipped, ...(mismatch && !isSaid ? [mismatch] : [])],
  };
}

const urlFault = (problem: string, severity: Severity): Faults => [
  [['url-is-not-path', problem, 'Pass it through fileURLToPath.'], severity],
];
const FAULTS_OF_A_URL: Record<Launch['role'], Faults> = {
  worker: [],
  preload: urlFault('A preload is named by a path, and this is a URL.', 'error'),
  utility: urlFault('A utility process is named by a path, and this is a URL.', 'error'),
  child: urlFault(
    'Given a URL, fork starts Electron and not Node, at least on Electron 33.',
    'warning',
  ),
};

export function lookUpLaunched(
  { role, place, obstacle }: Launch,
  text: string,
  around: Surroundings,
): Lookup {
  const name = role === 'utility' ? 'utility process' : role;
  const fromWorkingFolder = text.replace(WORKING_FOLDER, '.');
  if (!isKnown(fromWorkingFolder))
    return { is: 'unknown', faults: [], why: obstacle ?? `the path of a ${name} is computed` };
  const path = pathOfUrl(text);
  if (role === 'preload' && isKnown(path) && !isAbsolute(path)) return notAbsolute(path, around);
  if (!isAbsolute(path)) return inWorkingFolder(fromWorkingFolder, name, around);

  const loader = place === 'sandboxed preload' ? 'import' : 'require';
  const resolved = resolveAsPackaged(path, around.context.source.path, loader, around);
  const shown = pathFrom(around.app.root, path);
  const { file } = resolved;
  const ofUrl = text === path ? [] : FAULTS_OF_A_URL[role];
  if (file) return { is: 'found', file, faults: [...ofUrl, ...checkShips(file, path, around)] };
  const finding: Finding = [
    'missing-file',
    `The ${name} ${shown} does not exist.`,
    'Correct the path and its ending, or have the build and the packaging include the file.',
  ];
  return missing(path, { tried: path, finding }, [], around);
}

/** The file that was likely meant by a path that is not absolute. */
function ownFileAt(path: string, { app, files }: Surroundings): string | undefined {
  return files.resolver.resolve(resolve(app.root, path), app.root, 'require').file;
}

const notAbsolute = (path: string, around: Surroundings): Lookup => ({
  is: 'missing',
  faults: asErrors([
    'missing-file',
    `A preload’s path must be absolute, and "${path}" is not.`,
    'Join it to the folder of this file.',
  ]),
  file: ownFileAt(path, around),
});

function inWorkingFolder(path: string, name: string, around: Surroundings): Lookup {
  const file = ownFileAt(path, around);
  const finding: Finding = [
    'missing-file',
    `The ${name} ${pathFrom(around.app.root, file ?? path)} is looked for in the working folder, which can be any once the app is installed.`,
    'Start the path from the folder of this file, or from app.getAppPath().',
  ];
  const isMistake = file && !around.context.source.text.includes('chdir(');
  const why = `the path of a ${name} depends on the working folder`;
  return { is: 'unknown', faults: isMistake ? [[finding, 'warning']] : [], why, file };
}

function resolveAsPackaged(
  specifier: string,
  from: string,
  loader: 'import' | 'require',
  { app, files }: Surroundings,
): Resolved {
  const resolved = files.resolver.resolve(specifier, from, loader);
  const origin = resolved.tried && app.copiedFrom?.(resolved.tried);
  const copied = origin ? files.resolver.resolve(origin, from, loader) : undefined;
  return copied?.file ? copied : resolved;
}

function checkShips(file: string, name: string, { app, context }: Surroundings): Faults {
  const fault = context.author === 'package' ? undefined : app.checkShips?.(file, name);
  return fault ? [fault] : [];
}

function missing(
  specifier: string,
  { finding, tried, meant }: Resolved,
  before: Faults,
  { app, files, context }: Surroundings,
): Lookup {
  const { root, isPackaged, resources } = app;
  const told = (better: Finding | undefined, file?: string): Lookup => ({
    is: 'missing',
    faults: [...before, ...asErrors(better ?? finding)],
    file,
  });
  if (tried) {
    if (!isPackaged && resources && tried.startsWith(resources))
      return {
        is: 'unknown',
        faults: before,
        why: 'only the packaged app has its resources folder',
      };
    const unbuilt = neverBuilt(pathFrom(root, tried), isPackaged);
    const twin = unbuilt ? undefined : nearTwinOf(tried, root, files.disk);
    return told(twin && finding ? withTwin(finding, pathFrom(root, twin)) : unbuilt, twin);
  }
  if (!finding?.[1].endsWith('is missing.')) return told(undefined, meant);

  const name = packageNameOf(specifier);
  if (app.notInstalled?.includes(name)) {
    const notChecked: Finding = [
      'missing-dependency',
      `"${specifier}" is not installed, so it was not checked.`,
      'Install it, if it is meant for this system.',
    ];
    return { is: 'unknown', faults: [[notChecked, 'warning']], why: `"${name}" is not installed` };
  }
  const { manifest } = files.resolver.scopeOf(
    context.author === 'package' ? context.source.path : `${root}/package.json`,
  );
  return told(listedButMissing(name, manifest, isPackaged));
}
