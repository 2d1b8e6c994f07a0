// Vite watches a file outside renderer/ directly and not through its folder, and so loses one that
// is replaced, as by `git checkout`. This polls the files by path, and reports what Vite missed.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, normalize, resolve, sep } from 'node:path';
import { isOfPackage } from '../lib/paths.ts';
import { filesIn } from '../lib/project.ts';
import type { Server } from './api.ts';

const POLL_MS = 200;

/** A stamp that changes when a file does. Empty if there is no such file. */
function versionOf(file: string): string {
  try {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}

function filesBeside(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return []; // It is being replaced.
  }
}

export function reportMissedChanges(): object {
  /** What Vite knows of each file. */
  const known = new Map<string, string>();
  const note = (file: string): void => void known.set(normalize(file), versionOf(file));
  /** Folders outside renderer/, where Vite would not see a file appear that an import is waiting for. */
  const folders = new Set<string>();

  function poll({ watcher, environments }: Server): void {
    // The graph also has files that no plugin is asked to load, such as a Sass partial.
    for (const file of environments.client.moduleGraph.fileToModulesMap.keys()) follow(file);
    for (const file of new Set([...known.keys(), ...[...folders].flatMap(filesBeside)])) {
      const [before = '', now] = [known.get(file), versionOf(file)];
      if (before === now) continue;
      known.set(file, now);
      watcher.emit(!now ? 'unlink' : before ? 'change' : 'add', file);
    }
  }

  function follow(id: string): void {
    const file = normalize(id.replace(/\?.*/s, ''));
    if (known.has(file) || isOfPackage(id) || !versionOf(file)) return;
    note(file);
    const folder = dirname(file);
    if (
      folders.has(folder) ||
      folder === process.cwd() ||
      file.startsWith(resolve('renderer') + sep)
    )
      return;
    folders.add(folder);
    for (const other of filesBeside(folder)) if (!known.has(other)) note(other);
  }

  return {
    name: 'electron-esm:missed-changes',
    enforce: 'pre',
    load: follow, // Before Vite reads the file.
    watchChange: note,
    configureServer(server: Server): void {
      for (const file of filesIn('shared')) follow(resolve(file));
      setInterval(() => poll(server), POLL_MS).unref();
    },
  };
}
