import { unwrap } from '../../shared/errors.ts';
import type { Folder, FolderEntry } from '../../shared/local-files.ts';

export type { Folder, FolderEntry };

/** Shows the system's dialog. Resolves to null if the user cancels. */
export async function pickFolder(): Promise<Folder | null> {
  return unwrap(await window.api.localFiles.pick());
}

/** Takes one of a drop event's `dataTransfer.files`. */
export async function openDroppedFolder(dropped: File): Promise<Folder> {
  return unwrap(await window.api.localFiles.openDropped(window.pathOf(dropped)));
}

/** Those of earlier launches too, the latest first. */
export async function openedFolders(): Promise<Folder[]> {
  return unwrap(await window.api.localFiles.opened());
}

/** Its URLs stop working. Nothing is deleted. */
export async function forgetFolder({ id }: Folder): Promise<void> {
  unwrap(await window.api.localFiles.forget(id));
}

/** What lies directly in the folder, or in the one at `path` below it. */
export async function listFolder({ id }: Folder, path = ''): Promise<FolderEntry[]> {
  return unwrap(await window.api.localFiles.list({ id, path }));
}

/** For `src` and `fetch`. */
export const fileUrl = ({ id }: Folder, path: string): string =>
  `local://${id}/${path.split('/').map(encodeURIComponent).join('/')}`;
