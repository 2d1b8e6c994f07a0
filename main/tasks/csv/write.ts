import { stringify } from 'csv-stringify/sync';
import type { Task } from '../../../shared/tasks/task.ts';
import { escapeFormula } from './formula.ts';

/** Without the byte-order mark, Excel does not read the file as UTF-8. */
export const CSV_HEADER = '\ufeffid,description,priority,due,completed\r\n';

export function toCsv(tasks: Task[]): string {
  const rows = tasks.map((task) => [
    task.id,
    escapeFormula(task.description),
    task.priority,
    task.due,
    task.completed,
  ]);
  // Quotes keep spaces, and keep a spreadsheet that also splits at ; or tab from finding a formula.
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[\s;]/ });
}
