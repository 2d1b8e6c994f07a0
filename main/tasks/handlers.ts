// These take all that they need from the shell, so test/sample/handlers.test.ts runs them in plain Node.
import type { TaskAction } from '../../shared/tasks/contract.ts';
import type { Handlers } from '../ipc/channels.ts';
import type { Shell } from '../shell.ts';
import { answerAboutColumns, cancelTransfer, previewImport } from './csv/pending.ts';

export function createTaskHandlers(shell: Shell): Handlers['tasks'] {
  const { database, emit, windows } = shell;
  /** Every window, the caller's too, learns of a change in the same way. */
  async function announce<Value>(change: Promise<Value>): Promise<Value> {
    const value = await change;
    emit.tasks.onChanged();
    return value;
  }

  return {
    add: (task) => announce(database.run('addTask', task)),
    list: (query) => database.run('listTasks', query),
    update: (changes) => announce(database.run('updateTask', changes)),
    remove: ({ id }) => announce(database.run('removeTask', id)),
    restore: ({ id }) => announce(database.run('restoreTask', id)),
    showMenu: ({ isDone, at }, caller) =>
      new Promise<TaskAction | null>((choose, fail) => {
        const items = [
          { label: isDone ? 'Mark as Open' : 'Mark as Done', click: () => choose('toggle') },
          { label: 'Edit…', click: () => choose('edit') },
          { type: 'separator' } as const,
          { label: 'Delete', click: () => choose('remove') },
        ];
        windows.showMenu(caller, items, at).then(() => choose(null), fail);
      }),
    // Not imported at the top, since that file needs Electron.
    importFile: async (_, caller) =>
      (await import('./csv/choose.ts')).chooseAndImport(shell, caller),
    exportFile: async (_, caller) =>
      (await import('./csv/choose.ts')).chooseAndExport(shell, caller),
    cancelTransfer,
    previewImport,
    chooseColumns: answerAboutColumns,
  };
}
