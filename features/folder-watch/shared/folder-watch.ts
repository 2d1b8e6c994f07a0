import { stream } from './ipc/define.ts';
import { folderId } from './local-files.ts';

export interface FolderChange {
  /** `ready` comes first, with an empty path: no later change is missed, so list the folder then. */
  kind: 'ready' | 'added' | 'changed' | 'removed';
  /** From the opened folder, with forward slashes. */
  path: string;
  isFolder: boolean;
}

export const folderWatch = {
  changes: stream(folderId).yields<FolderChange>(),
};
