// From one path or specifier to its file, and to what stands in the way.
import { dirname, isAbsolute, join } from 'node:path';
import { isElectron } from '../../analysis/loads/imports.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import { isPath, packageNameOf, type Resolved } from '../../analysis/resolve/node-resolver.ts';
import {
  listedButMissing,
  nearTwinOf,
  neverBuilt,
  NOT_INSTALLED,
  packageLacks,
  packageNeverBuilt,
  pathFrom,
  withTwin,
} from '../../analysis/resolve/similar-file.ts';
import { checkModule, type Finding, isNodeModule } from '../../analysis/runtime/places.ts';
import { isKnown } from '../../analysis/values/strings.ts';
import type { Severity } from '../../diagnostics/diagnostic.ts';
import { mismatchOf } from '../rules/import-extension.ts';
import type { Files } from '../rules/missing-export.ts';
import type { Context } from '../rules/no-commonjs-globals.ts';

export interface Shipping {
  /** The folder of the app's package.json. */
  root: string;
  /** What `process.resourcesPath` gives. */
  resources?: string;
  isPackaged?: boolean;
  /** Packages that are listed, but need not have been installed here. */
  notInstalled?: string[];
  /** For an app that is not packaged yet: what to say of a file that is there now, but will not ship. */
  checkShips?: (file: string, specifier: string, from?: string) => [Finding, Severity] | undefined;
  /** The same for a file that a package loads. */
  checkShipsForPackage?: (file: string, from: string) => [Finding, Severity] | undefined;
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

export type Faults = [Finding, Severity][];

/** There is no other end to a look-up, so no load can get lost. */
export type Lookup =
  | { is: 'built in'; faults: Faults }
  | { is: 'found'; faults: Faults; file: string }
  /** `file` is the one that was likely meant. */
  | { is: 'missing'; faults: Faults; file?: string }
  | { is: 'unknown'; faults: Faults; why: string; file?: string };

export const asErrors = (finding: Finding | undefined): Faults =>
  finding ? [[finding, 'error']] : [];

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
    faults: [
      ...faults,
      ...unshipped,
      ...checkBuilt(specifier, around),
      ...(mismatch && !isSaid ? [mismatch] : []),
    ],
  };
}

export function resolveAsPackaged(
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

export function checkShips(file: string, name: string, { app, context }: Surroundings): Faults {
  const from = context.source.path;
  const fault =
    context.author === 'package'
      ? app.checkShipsForPackage?.(file, from)
      : app.checkShips?.(file, name, from);
  return fault ? [fault] : [];
}

/** A warning, since a packager may still build it. */
function checkBuilt(specifier: string, { app, files, context }: Surroundings): Faults {
  if (context.author !== 'app' || isPath(specifier)) return [];
  const name = packageNameOf(specifier);
  const folder = files.resolver.folderOfPackage(name, dirname(context.source.path));
  const finding = folder && packageNeverBuilt(name, folder, files, app.isPackaged);
  return finding ? [[finding, 'warning']] : [];
}

export function missing(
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
    const { main = '' } = files.disk.kindOf(tried)
      ? files.resolver.scopeOf(join(tried, 'package.json')).manifest
      : {};
    const path = pathFrom(root, join(tried, String(main)));
    const unbuilt = neverBuilt(path, isPackaged);
    const twin = unbuilt ? undefined : nearTwinOf(tried, root, files.disk);
    if (twin && finding) return told(withTwin(finding, pathFrom(root, twin)), twin);
    const isPackageItself = !isPath(specifier) && specifier === packageNameOf(specifier);
    return told(
      unbuilt ?? (isPackageItself ? packageLacks(specifier, path, isPackaged) : undefined),
    );
  }
  if (!finding?.[1].endsWith('is missing.')) return told(undefined, meant);

  const name = packageNameOf(specifier);
  if (app.notInstalled?.includes(name)) {
    const notChecked: Finding = [
      'missing-dependency',
      `"${specifier}" is not installed, so it was not checked.`,
      'Install it, if it is meant for this system.',
    ];
    return { is: 'unknown', faults: [[notChecked, 'warning']], why: `"${name}" ${NOT_INSTALLED}` };
  }
  const { manifest } = files.resolver.scopeOf(
    context.author === 'package' ? context.source.path : `${root}/package.json`,
  );
  return told(listedButMissing(name, manifest, isPackaged));
}
