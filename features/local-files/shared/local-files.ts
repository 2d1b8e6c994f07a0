import * as v from 'valibot';
import { method } from './ipc/define.ts';

/** A folder that the user has opened. It keeps its id from one launch to the next. */
export interface Folder {
  id: string;
  name: string;
  path: string;
}

export interface FolderEntry {
  name: string;
  /** From the opened folder, with forward slashes. */
  path: string;
  isFolder: boolean;
}

export const folderId = v.pipe(v.string(), v.uuid());

export const localFiles = {
  pick: method(v.undefined()).returns<Folder | null>(),
  openDropped: method(v.string()).returns<Folder>(),
  opened: method(v.undefined()).returns<Folder[]>(),
  forget: method(folderId).returns<void>(),
  list: method(v.strictObject({ id: folderId, path: v.string() })).returns<FolderEntry[]>(),
};
