// The Electron apps in a monorepo.
import { join } from 'node:path';
import picomatch from 'picomatch';
import type { Disk } from '../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../analysis/resolve/node-resolver.ts';
import { asRecord, readConfig } from './packagers/config-file.ts';
import { packagesListedIn } from './packagers/electron-version.ts';

const MAX_DEPTH = 4;

export const listsElectron = (manifest: PackageJson): boolean =>
  Object.keys(packagesListedIn(manifest)).some((name) =>
    /^(electron|electron-builder|electron-vite|@electron-forge\/cli)$/.test(name),
  );

/** Their folders, from the root. */
export function appsAmongWorkspaces(root: string, manifest: PackageJson, disk: Disk): string[] {
  const ofPnpm = join(root, 'pnpm-workspace.yaml');
  const listed = disk.kindOf(ofPnpm)
    ? readConfig(ofPnpm, disk)?.packages
    : (asRecord(manifest.workspaces)?.packages ?? manifest.workspaces);
  const patterns = [listed]
    .flat()
    .flatMap((one) =>
      typeof one === 'string' && !one.startsWith('!') ? one.replace(/^\.\/|\/$/g, '') || [] : [],
    );
  if (patterns.length === 0) return [];

  const isWorkspace = picomatch(patterns);
  const depth = Math.max(
    ...patterns.map((one) => (one.includes('**') ? MAX_DEPTH : one.split('/').length)),
  );
  const foldersIn = (folder: string, levels: number): string[] =>
    (levels > 0 ? (disk.list?.(join(root, folder)) ?? []) : [])
      .filter(
        (name) =>
          !/^(\.|node_modules$)/.test(name) && disk.kindOf(join(root, folder, name)) === 'folder',
      )
      .flatMap((name) => [folder + name, ...foldersIn(`${folder}${name}/`, levels - 1)]);

  const resolver = createResolver(disk);
  function isApp(folder: string): boolean {
    const file = join(root, folder, 'package.json');
    if (!disk.kindOf(file)) return false;
    const own = resolver.scopeOf(file).manifest;
    const hasPackager = disk
      .list?.(join(root, folder))
      .some((name) => /^(electron-builder|forge\.config)\./.test(name));
    const startsElectron = /(^|[\s"])electron(-vite|-forge|-builder)?[\s"]/.test(
      JSON.stringify(own.scripts ?? ''),
    );
    // A library for Electron lists it too, but has `exports` or types.
    const isLibrary = Boolean(own.exports ?? own.types);
    return (
      Boolean(hasPackager) ||
      (Boolean(own.main) && (startsElectron || (listsElectron(own) && !isLibrary)))
    );
  }
  return foldersIn('', depth).filter((folder) => isWorkspace(folder) && isApp(folder));
}
