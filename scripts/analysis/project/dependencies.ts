// The installed packages that come with a dependency.
import { join, resolve } from 'node:path';
import { reachable } from '../../lib/graph.ts';
import type { Resolver } from '../resolve/node-resolver.ts';

/** The folder of each of these packages and of all that they depend on, with its name. */
export function withDependencies(names: string[], resolver: Resolver): Map<string, string> {
  const found = new Map<string, string>();
  const foldersOf = (wanted: string[], from: string): string[] =>
    wanted.flatMap((name) => {
      // Its npm package only finds the binary, and is never loaded by an app.
      const folder = name !== 'electron' && resolver.folderOfPackage(name, from);
      if (folder) found.set(folder, name);
      return folder || [];
    });
  reachable(foldersOf(names, resolve('.')), (folder) => {
    const { manifest } = resolver.scopeOf(join(folder, 'package.json'));
    const fields = [
      manifest.dependencies,
      manifest.optionalDependencies,
      manifest.peerDependencies,
    ];
    return foldersOf(
      fields.flatMap((field) => Object.keys(field ?? {})),
      folder,
    );
  });
  return found;
}
