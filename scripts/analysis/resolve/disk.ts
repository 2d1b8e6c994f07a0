// The files that the checks see: a real folder, a build in memory, or an asar (asar.ts).
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';

export interface Disk {
  kindOf: (path: string) => 'file' | 'folder' | undefined;
  read: (path: string) => string;
  /** With links followed, as Node does before it loads a file. */
  realPath: (path: string) => string;
  /** The names in a folder. None if it is not one. */
  list?: (path: string) => string[];
  /** In bytes. */
  sizeOf?: (path: string) => number;
}

export function remembering<Value>(work: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Value;
  };
}

/** It remembers what it has seen, so take a new one when files may have changed. */
export function realDisk(): Disk {
  return {
    kindOf: remembering((path) => {
      try {
        const stats = statSync(path, { throwIfNoEntry: false });
        return stats && (stats.isDirectory() ? 'folder' : 'file');
      } catch {
        return undefined; // A file where a folder should be, or a name that no file can have.
      }
    }),
    read: remembering((path) => readFileSync(path, 'utf8').replace(/^\ufeff/, '')),
    realPath: remembering((path) => realpathSync(path)),
    list: remembering((path) => {
      try {
        return readdirSync(path).sort();
      } catch {
        return [];
      }
    }),
    sizeOf: (path) => statSync(path).size,
  };
}
