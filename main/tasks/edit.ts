import { AppError } from '../../shared/errors.ts';
import type { NewTask, TaskChanges } from '../../shared/tasks/contract.ts';
import type { Task } from '../../shared/tasks/task.ts';
import { type Connection, transaction } from '../database/connection.ts';
import { newId } from './new-id.ts';
import { readTasks, TASK_JSON } from './rows.ts';
import { isVisible } from './staging.ts';

// A temporary table is gone when the app quits, and so is the chance to undo.
const REMOVED = 'CREATE TEMP TABLE IF NOT EXISTS removed_tasks AS SELECT * FROM tasks WHERE false';

export function addTask(db: Connection, { description, priority, due }: NewTask): Task {
  const id = newId();
  db.run('INSERT INTO tasks (id, description, priority, due) VALUES (?, ?, ?, ?)', [
    id,
    description,
    priority,
    due,
  ]);
  return { id, description, priority, due, completed: null };
}

export function updateTask(db: Connection, { id, ...changes }: TaskChanges): Task {
  const old = findTask(db, id);
  const {
    description = old.description,
    priority = old.priority,
    due = old.due,
    completed = old.completed,
  } = changes;
  db.run('UPDATE tasks SET description = ?, priority = ?, due = ?, completed = ? WHERE id = ?', [
    description,
    priority,
    due,
    completed,
    id,
  ]);
  return { id, description, priority, due, completed };
}

export function removeTask(db: Connection, id: string): void {
  findTask(db, id);
  db.exec(REMOVED);
  transaction(db, () => {
    db.run('DELETE FROM removed_tasks WHERE id = ?', [id]);
    db.run('INSERT INTO removed_tasks SELECT * FROM tasks WHERE id = ?', [id]);
    db.run('DELETE FROM tasks WHERE id = ?', [id]);
  });
}

export function restoreTask(db: Connection, id: string): Task {
  db.exec(REMOVED);
  return transaction(db, () => {
    // A running import may have staged the same task, and may yet be cancelled.
    db.run(`DELETE FROM tasks WHERE id = ? AND NOT (${isVisible(db)})`, [id]);
    db.run('INSERT INTO tasks SELECT * FROM removed_tasks WHERE id = ? ON CONFLICT DO NOTHING', [
      id,
    ]);
    db.run('DELETE FROM removed_tasks WHERE id = ?', [id]);
    return findTask(db, id);
  });
}

/** An Undo that needs no temporary table. The task becomes the newest. */
export function putBackTask(
  db: Connection,
  { id, description, priority, due, completed }: Task,
): Task {
  db.run(
    'INSERT INTO tasks (id, description, priority, due, completed) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING',
    [id, description, priority, due, completed],
  );
  return findTask(db, id);
}

export function findTask(db: Connection, id: string): Task {
  const [task] = readTasks(
    db,
    `SELECT ${TASK_JSON} AS task FROM tasks WHERE id = ? AND ${isVisible(db)}`,
    [id],
  );
  if (task) return task;
  throw new AppError('not-found', 'That task no longer exists.', 'id');
}
