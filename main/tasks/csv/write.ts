import { stringify } from 'csv-stringify/browser/esm/sync'; // This build runs in Node too.
import type { Task } from '../../../shared/tasks/task.ts';
import { COLUMNS } from './columns.ts';
import { escapeFormula } from './formula.ts';

/** Without the byte-order mark, Excel does not read the file as UTF-8. */
export const CSV_HEADER = `\ufeff${COLUMNS.join()}\r\n`;

export function toCsv(tasks: Task[]): string {
  const rows = tasks.map((task) =>
    COLUMNS.map((column) =>
      column === 'description' ? escapeFormula(task[column]) : task[column],
    ),
  );
  // Quotes keep spaces, and keep a spreadsheet that also splits at ; or tab from finding a formula.
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[\s;]/ });
}
