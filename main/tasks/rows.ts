import type { Task } from '../../shared/tasks/task.ts';
import type { Connection } from '../database/connection.ts';

/** Tasks leave SQLite as JSON: faster than value by value, where the driver drops a leading BOM. */
export const TASK_JSON = `json_object('id', id, 'description', description, 'priority', priority, 'due', due, 'completed', completed)`;

/** Runs a query that selects TASK_JSON `AS task`. */
export function readTasks(
  db: Connection,
  sql: string,
  values: (string | number | Uint8Array | null)[],
): Task[] {
  return db.all(sql, values).map((row) => JSON.parse(row.task as string) as Task);
}
