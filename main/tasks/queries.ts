import { addTask, findTask, putBackTask, removeTask, restoreTask, updateTask } from './edit.ts';
import { listTasks, readTasksAfter } from './list.ts';
import { beginImport, discardImportBatch, finishImport, stageImportBatch } from './staging.ts';

export const taskQueries = {
  addTask,
  updateTask,
  removeTask,
  restoreTask,
  putBackTask,
  findTask,
  listTasks,
  readTasksAfter,
  beginImport,
  stageImportBatch,
  finishImport,
  discardImportBatch,
};
