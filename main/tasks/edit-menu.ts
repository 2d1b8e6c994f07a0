import { BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { emitTo } from '../ipc/channels.ts';

/** The usual Edit menu, but for Undo: only the page knows whether that means typing or a deleted task. */
export const taskEditItems = (): MenuItemConstructorOptions[] => [
  {
    id: 'undo',
    label: 'Undo',
    accelerator: 'CmdOrCtrl+Z',
    click: (_item, window) => {
      const target = window instanceof BrowserWindow ? window : BrowserWindow.getAllWindows()[0];
      emitTo(target?.webContents).tasks.onUndo();
    },
  },
  { role: 'redo' },
  { type: 'separator' },
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'delete' },
  { type: 'separator' },
  { role: 'selectAll' },
];
