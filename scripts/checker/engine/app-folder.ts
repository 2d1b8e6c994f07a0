// An app's folder or archive, its package.json and its entry.
import { join, resolve, sep } from 'node:path';
import { asarDisk } from '../../analysis/resolve/asar.ts';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { similarFileTo } from '../../analysis/resolve/similar-file.ts';
import { pathFrom } from '../../lib/paths.ts';
import { UserError } from '../../lib/user-error.ts';
import type { App } from './app.ts';

/** Nothing above the folder is there once the app is installed, whatever lies there now. */
export function confinedTo(folder: string, disk: Disk): Disk {
  return {
    ...disk,
    kindOf: (path) => ((path + sep).startsWith(folder + sep) ? disk.kindOf(path) : undefined),
  };
}

export const archiveAt = (path: string): Pick<App, 'disk' | 'root'> => ({
  disk: confinedTo(resolve(path, '..'), asarDisk(resolve(path))),
  root: resolve(path),
});

export function manifestOf({ disk, root }: Pick<App, 'disk' | 'root'>): PackageJson {
  const file = join(root, 'package.json');
  if (!disk.kindOf(file)) throw new UserError(`There is no package.json in ${root}.`);
  try {
    return { ...(JSON.parse(disk.read(file)) as PackageJson) };
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
  }
}

/** The file that `main` names. An error says why there is none. */
export function mainOf(app: Pick<App, 'disk' | 'root' | 'copiedFrom'>): string | UserError {
  const { disk, root } = app;
  const { main } = manifestOf(app);
  const path = join(root, typeof main === 'string' ? main : 'index.js');
  const [file] = [app.copiedFrom?.(path) ?? path, path].flatMap(
    (one) => createResolver(disk).resolve(one, join(root, 'package.json'), 'require').file ?? [],
  );
  if (file)
    return /(^[^.]*|\.[cm]?js)$/.test(file.slice(file.lastIndexOf(sep)))
      ? file
      : new UserError(
          `"main" is ${main}, which is not JavaScript. Build the app, and name the result with --entry.`,
        );
  if (typeof main !== 'string')
    return new UserError(`The package.json in ${root} has no "main". Name the entry with --entry.`);
  const similar = similarFileTo(path, root, disk);
  return new UserError(
    `"main" is ${main}, which does not exist in ${root}. ${similar ? `There is ${pathFrom(root, similar)}.` : 'Build the app first.'}`,
  );
}
