// Which files of a project's folder will be in its packaged app, and where.
import { dirname, join } from 'node:path';
import type { Disk } from '../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../analysis/resolve/node-resolver.ts';
import { isPath, isRelative } from '../analysis/runtime/specifiers.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { installedPackageOf, pathFrom } from '../lib/paths.ts';
import type { Shipping } from './engine/app.ts';
import { dependencyChecks } from './packagers/dependencies.ts';
import type { Packager } from './packagers/packager.ts';

/** Stands for the packaged app's resources folder. */
const RESOURCES = '(resources)';
const PACKAGES = 'node_modules/';

const isOutside = (path: string): boolean => path.startsWith('../');
/** Packagers lay packages out anew, so only this part of a path holds. */
const fromPackagesOn = (path: string): string => path.slice(path.lastIndexOf(PACKAGES));
/** A package that the build has put beside its output ships as any other file there. */
const isBesideOutput = (path: string): boolean =>
  /^(?!\.\.|node_modules\/).*node_modules\//.test(path);

export function shippingOf(
  root: string,
  manifest: PackageJson,
  disk: Disk,
  packager?: Packager,
): Shipping {
  const { checkDependency, checkPeer } = dependencyChecks(
    manifest,
    root,
    disk,
    packager?.shipsOnlyDependencies ?? false,
  );

  const resolver = createResolver(disk);

  /** A workspace that the app depends on ships whole, under node_modules. */
  function isWithinDependency(file: string, from: string): boolean {
    const { folder, manifest: own } = resolver.scopeOf(file);
    if (folder === root || folder !== resolver.scopeOf(from).folder || !own.name) return false;
    return resolver.folderOfPackage(own.name, root) === folder && !checkDependency(own.name);
  }

  function checkOwnFile(file: string, specifier: string, from: string): Diagnostic | undefined {
    const [path, importer] = [pathFrom(root, file), pathFrom(root, from)];
    if (path.includes(PACKAGES) || (file !== from && isWithinDependency(file, from)))
      return undefined;
    if (!isRelative(specifier) || isOutside(importer))
      return isOutside(path) ? undefined : packager?.checkFile?.(path);
    const leadsOut = isOutside(pathFrom(root, join(dirname(from), specifier)));
    // A link may lead out of the folder, and is copied as what it leads to.
    if (isOutside(path) && !leadsOut) return undefined;
    return packager?.checkFile?.(path, leadsOut ? undefined : importer);
  }

  return {
    root,
    resources: join(root, RESOURCES),
    checkShips(file, name, from = file) {
      if (isPath(name) || name.startsWith('#') || name === manifest.name)
        return checkOwnFile(file, name, from);
      const path = pathFrom(root, file);
      if (isBesideOutput(path)) return undefined;
      const inPackage = path.includes(PACKAGES)
        ? fromPackagesOn(path)
        : `${PACKAGES}${name}/package.json`;
      return packager?.checkPackage?.(name, inPackage) ?? checkDependency(name);
    },
    checkShipsForPackage(file, from) {
      const [path, importer] = [pathFrom(root, file), pathFrom(root, from)];
      if (!path.includes(PACKAGES) || isBesideOutput(path)) return undefined;
      const name = packageNameOf(fromPackagesOn(path).slice(PACKAGES.length));
      const folder = installedPackageOf(from) ?? dirname(from);
      return (
        packager?.checkPartOfPackage?.(fromPackagesOn(path), fromPackagesOn(importer)) ??
        checkPeer(name, resolver.scopeOf(join(folder, 'package.json')).manifest)
      );
    },
    copiedFrom(tried) {
      const path = pathFrom(root, tried);
      // The app lies in the resources folder, so `..` leads there too.
      const [, inResources] = /^(?:\(resources\)|\.\.)\/(.*)/.exec(path) ?? [];
      if (inResources === undefined) return packager?.originInApp?.(path);
      const [, inApp] = /^app(?:\.asar(?:\.unpacked)?)?\/(.*)/.exec(inResources) ?? [];
      return inApp === undefined
        ? packager?.originInResources?.(inResources)
        : (packager?.originInApp?.(inApp) ?? join(root, inApp));
    },
  };
}
