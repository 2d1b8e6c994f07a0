// The packages that any packager ships: the dependencies, and theirs.
import { join } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { diagnostic, type Diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import { reachable } from '../../lib/graph.ts';
import { asRecord } from './config-file.ts';

export const dependenciesOf = (manifest: PackageJson, ...fields: string[]): string[] =>
  ['dependencies', 'optionalDependencies', ...fields].flatMap((field) =>
    Object.keys(asRecord(manifest[field]) ?? {}),
  );

function shippedBy(manifest: PackageJson, root: string, disk: Disk): Set<string> {
  const resolver = createResolver(disk);
  const listedIn = (folder: string): string[] =>
    folder === root
      ? dependenciesOf(manifest)
      : dependenciesOf(resolver.scopeOf(join(folder, 'package.json')).manifest, 'peerDependencies');
  const folders = reachable([root], (folder) =>
    listedIn(folder).flatMap((name) => resolver.folderOfPackage(name, folder) ?? []),
  );
  return new Set([...folders].flatMap(listedIn));
}

/** Returns the check of a package that the app itself loads. `isSure`: nothing else adds packages. */
export function dependencyCheck(
  manifest: PackageJson,
  root: string,
  disk: Disk,
  isSure: boolean,
): (name: string) => Diagnostic | undefined {
  const direct = new Set(dependenciesOf(manifest));
  let all: Set<string> | undefined;
  return (name) => {
    if (direct.has(name)) return undefined;
    all ??= shippedBy(manifest, root, disk);
    const isForDevelopment = Object.hasOwn(asRecord(manifest.devDependencies) ?? {}, name);
    if (isForDevelopment && !all.has(name))
      return diagnostic('dev-dependency', { name }, errorIf(isSure));
    // With no list at all, package.json says nothing of what ships.
    if (all.has(name) || !(manifest.dependencies ?? manifest.devDependencies ?? isSure))
      return undefined;
    return diagnostic('unlisted-dependency', { name }, errorIf(isSure));
  };
}
