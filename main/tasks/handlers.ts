import { BrowserWindow, Menu, type WebContents } from 'electron';
import type { MenuRequest, TaskAction } from '../../shared/tasks/contract.ts';
import { emit, type Handlers } from '../ipc/channels.ts';
import type { Shell } from '../shell.ts';
import { answerAboutColumns, previewImport } from './csv/ask.ts';
import { cancelTransfer } from './csv/transfer.ts';

export function createTaskHandlers({ database }: Shell): Handlers['tasks'] {
  return {
    add: (task) => announce(database.run('addTask', task)),
    list: (query) => database.run('listTasks', query),
    update: (changes) => announce(database.run('updateTask', changes)),
    remove: ({ id }) => announce(database.run('removeTask', id)),
    restore: ({ id }) => announce(database.run('restoreTask', id)),
    showMenu,
    cancelTransfer,
    previewImport,
    chooseColumns: answerAboutColumns,
  };
}

/** Every window, the caller's too, learns of a change in the same way. */
async function announce<Value>(change: Promise<Value>): Promise<Value> {
  const value = await change;
  emit.tasks.onChanged();
  return value;
}

function showMenu({ isDone, at }: MenuRequest, caller: WebContents): Promise<TaskAction | null> {
  const zoomed = (pixels: number): number => Math.round(pixels * caller.getZoomFactor());
  return new Promise((resolve) => {
    Menu.buildFromTemplate([
      { label: isDone ? 'Mark as Open' : 'Mark as Done', click: () => resolve('toggle') },
      { label: 'Edit…', click: () => resolve('edit') },
      { type: 'separator' },
      { label: 'Delete', click: () => resolve('remove') },
    ]).popup({
      window: BrowserWindow.fromWebContents(caller) ?? undefined,
      ...(at && { x: zoomed(at.x), y: zoomed(at.y) }),
      // The menu may report that it has closed just before it reports the click.
      callback: () => setTimeout(resolve, 100, null),
    });
  });
}
