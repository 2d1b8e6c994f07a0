import { readCsv } from '../../main/tasks/csv/read.ts';
import type { Task } from '../../shared/tasks/task.ts';
import { tempFolder, write } from '../helpers/folders.ts';

export const folder = tempFolder();

export async function tasksIn(content, options = {}) {
  const tasks: Task[] = [];
  for await (const task of readCsv(write(folder, 'a.csv', content), options)) tasks.push(task);
  return tasks;
}

export const brief = async (content, options = {}) =>
  (await tasksIn(content, options)).map(
    ({ description, priority, due, completed }) =>
      `${description} ${priority} ${due} ${completed ? 'done' : 'open'}`,
  );
