import { on, once } from 'node:events';
import { relative, sep } from 'node:path';
import type { FolderChange } from '../shared/folder-watch.ts';
import type { Handlers } from './ipc/channels.ts';
import { resolveInside } from './local-files/folders.ts';
import type { Shell } from './shell.ts';

const KINDS = {
  add: { kind: 'added', isFolder: false },
  addDir: { kind: 'added', isFolder: true },
  change: { kind: 'changed', isFolder: false },
  unlink: { kind: 'removed', isFolder: false },
  unlinkDir: { kind: 'removed', isFolder: true },
} as const;

/** These hold so many folders that they can use up the system's watches. */
const IGNORED = /(^|\/)(\.git|node_modules)(\/|$)/;

export const createFolderWatchHandlers = ({ settings }: Shell): Handlers['folderWatch'] => ({
  async *changes(id, _caller, signal) {
    for await (const change of changesIn(await resolveInside(settings, id), signal)) {
      await resolveInside(settings, id); // Throws once the folder is forgotten or gone.
      yield change;
    }
  },
});

async function* changesIn(folder: string, signal: AbortSignal): AsyncGenerator<FolderChange> {
  const { watch } = await import('chokidar'); // Not at the top, where it would slow each start.
  const inFolder = (path: string): string => relative(folder, path).replaceAll(sep, '/');
  const watcher = watch(folder, {
    ignored: (path) => IGNORED.test(inFolder(path)),
    ignoreInitial: true,
    ignorePermissionErrors: true,
    followSymlinks: false, // A link may lead out of the folder.
  });
  try {
    const events = on(watcher, 'all', { signal }) as AsyncIterable<[keyof typeof KINDS, string]>;
    await once(watcher, 'ready', { signal });
    yield { kind: 'ready', path: '', isFolder: true };
    for await (const [name, path] of events) yield { ...KINDS[name], path: inFolder(path) };
  } finally {
    await watcher.close();
  }
}
