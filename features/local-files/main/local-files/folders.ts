// The folders that the user has opened, and the one check that a path lies inside one.
import { randomUUID } from 'node:crypto';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, join, posix, sep } from 'node:path';
import { AppError } from '../../shared/errors.ts';
import type { Folder, FolderEntry } from '../../shared/local-files.ts';
import type { Settings } from '../settings.ts';

export const openedFolders = (settings: Settings): Folder[] =>
  settings.get().openedFolders.map(({ id, path }) => ({ id, path, name: basename(path) || path }));

/** Lets pages read all that is in the folder. So never pass a path that a page has chosen. */
export async function openFolder(settings: Settings, chosen: string): Promise<Folder> {
  const path = await realpath(chosen).catch(() => undefined);
  if (!path || !(await stat(path)).isDirectory())
    throw new AppError('not-a-folder', `${chosen} is not a folder.`);
  const known = settings.get().openedFolders;
  const id = known.find((folder) => folder.path === path)?.id ?? randomUUID();
  const others = known.filter((folder) => folder.id !== id);
  await settings.update({ openedFolders: [{ id, path }, ...others] });
  return { id, path, name: basename(path) || path };
}

export function forgetFolder(settings: Settings, id: string): Promise<void> {
  const others = settings.get().openedFolders.filter((folder) => folder.id !== id);
  return settings.update({ openedFolders: others });
}

/** The path on the disk. Throws if there is none, or if `..` or a link leads out of the folder. */
export async function resolveInside(settings: Settings, id: string, path = ''): Promise<string> {
  const folder = settings.get().openedFolders.find((one) => one.id === id);
  if (!folder) throw new AppError('not-opened', 'The user has not opened that folder.');
  const real = await realpath(join(folder.path, path)).catch(() => undefined);
  if (real && join(real, sep).startsWith(join(folder.path, sep))) return real;
  throw new AppError('not-found', `${join(folder.path, path)} is not in the folder, or is gone.`);
}

/** One level of it, by name. A link that is broken or leads outside is left out. */
export async function listFolder(
  settings: Settings,
  id: string,
  below: string,
): Promise<FolderEntry[]> {
  const folder = await resolveInside(settings, id, below);
  const children = await readdir(folder, { withFileTypes: true }).catch(
    ({ code }: NodeJS.ErrnoException) => {
      throw new AppError('unreadable', `Cannot list ${folder} as a folder (${code}).`);
    },
  );
  const entries: FolderEntry[] = [];
  for (const child of children) {
    const path = posix.join(below, child.name);
    const target = child.isSymbolicLink()
      ? await resolveInside(settings, id, path).then(stat, () => undefined)
      : child;
    if (target) entries.push({ name: child.name, path, isFolder: target.isDirectory() });
  }
  return entries.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
}
