// Which Electron an app is for.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../../analysis/resolve/node-resolver.ts';
import type { Subject } from '../engine/check-app.ts';

const LARGE_BYTES = 50_000_000;

/** For `34`, `34.1.1` or `^34.1.1`. */
export function electronOf(version: string | undefined): Pick<Subject, 'major' | 'version'> {
  const major = Number(/^\^?(\d+)/.exec(version ?? '')?.[1]) || undefined;
  return { major, version: major ? version : undefined };
}

export const packagesListedIn = (manifest: PackageJson): Record<string, string | undefined> => ({
  ...(manifest.dependencies as object),
  ...(manifest.devDependencies as object),
});

/** With `^` if a later release of its line may be installed. */
export function listedVersionOf(name: string, manifest: PackageJson): string | undefined {
  const [, range, version] =
    /^([\^~=v]?)(\d+(\.\d+)*(-[\w.]+)?)/.exec(String(packagesListedIn(manifest)[name])) ?? [];
  return version && (range === '^' ? range : '') + version;
}

/** What is installed, unless that is of another line than package.json asks for. */
export function versionOf(
  name: string,
  manifest: PackageJson,
  folder: string,
  disk: Disk,
): string | undefined {
  const resolver = createResolver(disk);
  const installed = resolver.folderOfPackage(name, folder);
  const found = installed && resolver.scopeOf(join(installed, 'package.json')).manifest.version;
  const listed = listedVersionOf(name, manifest);
  if (typeof found !== 'string') return listed;
  return !listed || electronOf(listed).major === electronOf(found).major ? found : listed;
}

/** From the binary beside the app's resources, which has its version in its user agent. */
export function versionOfRuntime(resources: string): string | undefined {
  if (!/^resources$/i.test(basename(resources))) return undefined;
  const folder = dirname(resources);
  if (existsSync(join(folder, 'version')))
    return /\d[\w.-]*/.exec(readFileSync(join(folder, 'version'), 'utf8'))?.[0];
  const names = [
    ...readdirSync(folder),
    'Frameworks/Electron Framework.framework/Electron Framework',
  ];
  for (const file of names.map((name) => join(folder, name))) {
    if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) < LARGE_BYTES) continue;
    const bytes = readFileSync(file);
    for (let at = 0; (at = bytes.indexOf('Electron/', at) + 1) > 0;) {
      const [, version] =
        /^lectron\/(\d+\.\d+\.\d+)/.exec(bytes.toString('latin1', at, at + 24)) ?? [];
      if (version) return version;
    }
  }
  return undefined;
}
