import type { Handlers } from '../../main/ipc/channels.ts';
import type { Shell } from '../../main/shell.ts';
import { createTaskHandlers } from '../../main/tasks/handlers.ts';
import { AppError } from '../../shared/errors.ts';
import type { Task } from '../../shared/tasks/task.ts';

/** Main's, but for the native menu and the questions about other tools' files. */
export function createWebTaskHandlers(shell: Shell): Partial<Handlers['tasks']> {
  const ofMain = createTaskHandlers(shell);
  // Undo reads a temporary table, which is gone once another tab has taken the database over.
  const removed = new Map<string, Task>();

  return {
    ...ofMain,
    showMenu: undefined,
    previewImport: undefined,
    chooseColumns: undefined,

    async remove({ id }, caller) {
      removed.set(id, await shell.database.run('findTask', id));
      await ofMain.remove({ id }, caller);
    },
    async restore({ id }, caller) {
      try {
        return await ofMain.restore({ id }, caller);
      } catch (error) {
        const task = removed.get(id);
        if (!task || !(error instanceof AppError) || error.code !== 'not-found') throw error;
        const restored = await shell.database.run('putBackTask', task);
        shell.emit.tasks.onChanged();
        return restored;
      }
    },
  };
}
