// A package may generate code into a hidden folder of node_modules. No package.json lists that
// folder, so electron-builder would leave it out.
import type { FileSet } from 'electron-builder';
import { resolve } from 'node:path';
import { realDisk } from '../analysis/resolve/disk.ts';
import { checkApp } from '../checker/engine/check-app.ts';
import { installedPackageOf, projectPath } from '../lib/paths.ts';

/** Those folders that the built app loads a file from. */
export function generatedFileSets(major: number | undefined): FileSet[] {
  const disk = realDisk();
  const folders = new Map<string, string>();
  // The resolver asks this of each file that it finds, be it code, JSON or an addon.
  function realPath(path: string): string {
    const file = disk.realPath(path);
    const folder = projectPath(installedPackageOf(file) ?? '.');
    const [place] = /node_modules\/\.[^/]+$/.exec(folder) ?? [];
    if (place) folders.set(place, folder);
    return file;
  }
  checkApp({ root: resolve('.'), disk: { ...disk, realPath }, major });
  return [...folders].map(([to, from]) => ({
    from,
    to,
    filter: ['**/*', '!**/*.{map,ts,mts,cts}'],
  }));
}
