import { BrowserWindow, dialog } from 'electron';
import { AppError } from '../../shared/errors.ts';
import type { Handlers } from '../ipc/channels.ts';
import type { Shell } from '../shell.ts';
import { forgetFolder, listFolder, openedFolders, openFolder } from './folders.ts';
import { wasDropped } from './serve.ts';

export const createLocalFileHandlers = ({ settings }: Shell): Handlers['localFiles'] => ({
  async pick(_input, caller) {
    const { filePaths } = await dialog.showOpenDialog(BrowserWindow.fromWebContents(caller)!, {
      title: 'Open Folder',
      defaultPath: openedFolders(settings)[0]?.path,
      properties: ['openDirectory'],
    });
    return filePaths[0] ? openFolder(settings, filePaths[0]) : null;
  },
  openDropped(path, caller) {
    if (wasDropped(caller, path)) return openFolder(settings, path);
    throw new AppError('not-dropped', 'That is no folder that the user has dropped from the disk.');
  },
  opened: () => openedFolders(settings),
  forget: (id) => forgetFolder(settings, id),
  list: ({ id, path }) => listFolder(settings, id, path),
});
