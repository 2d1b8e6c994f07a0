// The packages that any packager ships: the dependencies, and theirs. A peer is not among them.
import { join } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { diagnostic, type Diagnostic, errorIf, WARNING } from '../../diagnostics/diagnostic.ts';
import { reachable } from '../../lib/graph.ts';
import { asRecord } from './config-file.ts';

export const dependenciesOf = (manifest: PackageJson): string[] =>
  Object.keys({ ...asRecord(manifest.dependencies), ...asRecord(manifest.optionalDependencies) });

function shippedBy(manifest: PackageJson, root: string, disk: Disk): Set<string> {
  const resolver = createResolver(disk);
  const listedIn = (folder: string): string[] =>
    folder === root
      ? dependenciesOf(manifest)
      : dependenciesOf(resolver.scopeOf(join(folder, 'package.json')).manifest);
  const folders = reachable([root], (folder) =>
    listedIn(folder).flatMap((name) => resolver.folderOfPackage(name, folder) ?? []),
  );
  return new Set([...folders].flatMap(listedIn));
}

/** Returns the check of a package that the app itself loads. `isSure`: nothing else adds packages. */
interface DependencyChecks {
  /** For a package that the app itself loads. */
  checkDependency: (name: string) => Diagnostic | undefined;
  /** For a package that the package `importer` loads. */
  checkPeer: (name: string, importer: PackageJson) => Diagnostic | undefined;
}

/** `isSure`: nothing else adds packages. */
export function dependencyChecks(
  manifest: PackageJson,
  root: string,
  disk: Disk,
  isSure: boolean,
): DependencyChecks {
  const direct = new Set(dependenciesOf(manifest));
  let all: Set<string> | undefined;
  const ships = (name: string): boolean =>
    direct.has(name) || (all ??= shippedBy(manifest, root, disk)).has(name);
  const lists = (field: unknown, name: string): boolean =>
    Object.hasOwn(asRecord(field) ?? {}, name);
  return {
    checkDependency(name) {
      if (name.startsWith('.')) return diagnostic('generated-folder-left-out', { name }, WARNING);
      // With no list at all, package.json says nothing of what ships.
      if (ships(name) || !(manifest.dependencies ?? manifest.devDependencies ?? isSure))
        return undefined;
      return diagnostic(
        lists(manifest.devDependencies, name) ? 'dev-dependency' : 'unlisted-dependency',
        { name },
        errorIf(isSure),
      );
    },
    checkPeer(name, { name: importer = '', peerDependencies }) {
      if (!lists(peerDependencies, name) || ships(name) || !ships(importer)) return undefined;
      return diagnostic('peer-left-out', { name, importer }, errorIf(isSure));
    },
  };
}
