// The files that the checks see: a real folder, a build in memory, or an asar (asar.ts).
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { memoize } from '../../lib/memoize.ts';

export interface Disk {
  kindOf: (path: string) => 'file' | 'folder' | undefined;
  read: (path: string) => string;
  /** With links followed, as Node does before it loads a file. */
  realPath: (path: string) => string;
  /** The names in a folder. Empty if the path is no folder. */
  list?: (path: string) => string[];
  /** In bytes. */
  sizeOf?: (path: string) => number;
}

/** The file system, cached: make a new one when files may have changed. */
export function realDisk(): Disk {
  return {
    kindOf: memoize((path) => {
      try {
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats && (stats.isDirectory() ? 'folder' : 'file');
      } catch {
        return undefined; // A file where a folder should be, or a name that no file can have.
      }
    }),
    read: memoize((path) => readFileSync(path, 'utf8').replace(/^\ufeff/, '')),
    realPath: memoize((path) => realpathSync(path)),
    list: memoize((path) => {
      try {
        return readdirSync(path).sort();
      } catch {
        return [];
      }
    }),
    sizeOf: (path) => statSync(path).size,
  };
}
