import { existsSync, type FSWatcher, readdirSync, realpathSync, statSync, watch } from 'node:fs';
import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOCK_TICK_MS } from '../lib/disk-cache.ts';
import { packageFolderOf, SOURCE_FOLDERS } from '../lib/project.ts';
import { watchInstalls } from './installed.ts';

const ROOT_FILES = /^(\.env.*|package\.json|postcss\.config\.\w+|tsconfig.*\.json)$/;
const NOT_SOURCE = /^(node_modules|\.git)$/;
// One save is often several events, such as a truncation and then a write.
const SETTLE_MS = 5;

/**
 * Returns a function that resolves to the next paths that change, or to none after `patienceMs`. It
 * takes the last build's inputs, which may lie outside the source folders, as assets/ does. Folders
 * are watched and not files, since an editor that saves by renaming replaces the file.
 */
export function watchSources(): (inputs: string[], patienceMs?: number) => Promise<string[]> {
  const watchers = new Map<string, { inode: number; watcher: FSWatcher }>();
  /** The files and folders in the project's root that matter. */
  const roots = new Set<string>();
  const seen = new Set<string>();
  let changed = new Set<string>();
  let wake = (): void => {};
  let buildBegan = Date.now();

  function note(path: string): void {
    changed.add(path);
    wake();
  }

  function watchTree(folder: string): void {
    try {
      const stats = statSync(folder);
      if (!stats.isDirectory()) return;
      if (watchers.get(folder)?.inode !== stats.ino) {
        watchers.get(folder)?.watcher.close();
        // On Windows, watching a folder by its short name (RUNNER~1) aborts the process.
        const watcher = watch(realpathSync.native(folder), (_event, name) => {
          note(name ? `${folder}/${name}` : folder);
          if (name) forget(`${folder}/${name}`);
        });
        watchers.set(folder, {
          inode: stats.ino,
          watcher: watcher.on('error', () => forget(folder)),
        });
      }
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory() && !NOT_SOURCE.test(entry.name))
          watchTree(`${folder}/${entry.name}`);
      }
    } catch (error) {
      if (existsSync(folder)) throw error;
    }
  }

  /** A folder that is deleted and made again may get its old inode back, but needs a new watcher. */
  function forget(folder: string): void {
    watchers.get(folder)?.watcher.close();
    watchers.delete(folder);
  }

  /** Watches the roots of these paths. Returns the paths that were not watched until now. */
  function addRoots(paths: string[]): string[] {
    const added = new Set<string>();
    const unwatched: string[] = [];
    for (const path of paths.filter((one) => !seen.has(one))) {
      seen.add(path);
      const root = rootOf(path);
      if (!root || roots.has(root)) continue;
      added.add(root);
      unwatched.push(path);
    }
    for (const root of added) {
      roots.add(root);
      watchTree(root);
    }
    return unwatched;
  }

  watch(realpathSync.native('.'), (_event, name) => {
    if (!name || !(ROOT_FILES.test(name) || roots.has(name))) return;
    note(name);
    forget(name);
  });
  addRoots(SOURCE_FOLDERS);
  watchInstalls(note);

  return async (inputs, patienceMs) => {
    // The build has read these before they had a watcher, and they may have been saved since.
    for (const input of addRoots(inputs))
      for (const path of changedSince(input, buildBegan - CLOCK_TICK_MS)) note(path);
    const timer = patienceMs && setTimeout(() => wake(), patienceMs);
    if (changed.size === 0) await new Promise<void>((resolve) => (wake = resolve));
    clearTimeout(timer);
    await sleep(SETTLE_MS);
    const paths = [...changed];
    changed = new Set();
    buildBegan = Date.now();
    // Any changed path may be a new folder.
    for (const path of paths) if (!NOT_SOURCE.test(posix.basename(path))) watchTree(path);
    return paths;
  };
}

/** The files at or below a path that were written since then, or the path if it may have gone since. */
function changedSince(path: string, time: number): string[] {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return stats.ctimeMs >= time ? [path] : [];
    return readdirSync(path, { withFileTypes: true })
      .filter((entry) => !NOT_SOURCE.test(entry.name) && !entry.isSymbolicLink())
      .flatMap(({ name }) => changedSince(`${path}/${name}`, time));
  } catch {
    const folder = posix.dirname(path);
    return existsSync(folder) && statSync(folder).ctimeMs >= time ? [path] : [];
  }
}

/** What to watch for an input: its folder in the project's root, or the linked package that it is in. */
export function rootOf(path: string): string | undefined {
  if (/(^|\/)node_modules\//.test(path)) return undefined;
  // On Windows, a path on another drive is absolute.
  if (!/^(\.\.|\w:|)\//.test(path)) return path.replace(/\/.*/, '');
  const folder = packageFolderOf(`${path}/file`).replaceAll('\\', '/');
  return /^[./]*$|^\w:\/?$/.test(folder) ? posix.dirname(path) : folder;
}
