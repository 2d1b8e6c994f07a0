import type { FolderChange } from '../../shared/folder-watch.ts';
import type { Streaming } from '../../shared/ipc/define.ts';
import type { Folder } from '../../shared/local-files.ts';

export type { FolderChange };

/** Reports each change at any depth, until `cancel()` or a reload. `done` says why it has ended. */
export const watchFolder = (
  { id }: Folder,
  onChange: (change: FolderChange) => unknown,
): Streaming => window.api.folderWatch.changes(id, onChange);
