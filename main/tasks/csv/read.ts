import { AppError } from '../../../shared/errors.ts';
import type { Task } from '../../../shared/tasks/task.ts';
import { type DateOrder, orderShownBy } from './dates.ts';
import { MAX_ROWS } from './limits.ts';
import { refuseRepeatedIds } from './repeated-ids.ts';
import { type DateOrders, rowToTask } from './row-to-task.ts';
import { findTable, readRows, type Row, type Table, tooManyRows } from './table.ts';
import { inspectFile, readText } from './text.ts';

const DATE_COLUMNS = ['due', 'completed'] as const;
const HAS_CONTENT = /[^\s,;]/;

interface Options {
  /** For columns that do not show the order themselves. */
  dateOrder?: DateOrder;
  onProgress?: (fraction: number) => void;
}

/** Streams the tasks in a CSV file, and throws at the first thing that it would have to guess. */
export async function* readCsv(
  path: string,
  { dateOrder, onProgress }: Options = {},
): AsyncGenerator<Task> {
  const table = await findTable(await inspectFile(path));
  await refuseTooManyRows(table);
  const now = new Date().toISOString();
  const orders: DateOrders = {};
  const checkId = refuseRepeatedIds();

  for await (const row of readRows(table, onProgress)) {
    for (const column of DATE_COLUMNS) {
      if (orders[column] || !orderShownBy(row.cells[column].trim())) continue;
      orders[column] =
        (await findDateOrder(table, column)) ?? dateOrder ?? askForOrder(row, column);
    }
    const task = rowToTask(row, orders, now);
    checkId(row, task);
    yield task;
  }
}

async function findDateOrder(
  table: Table,
  column: keyof DateOrders,
): Promise<DateOrder | undefined> {
  for await (const { cells } of readRows(table)) {
    const order = orderShownBy(cells[column].trim());
    if (order === 'dmy' || order === 'mdy') return order;
  }
  return undefined;
}

function askForOrder({ number, cells }: Row, column: keyof DateOrders): never {
  const message = `Row ${number}, column ${column}: "${cells[column].trim()}" is ambiguous, and no date in the column shows whether the day or the month comes first.`;
  throw new AppError('csv-ambiguous-dates', message, column);
}

/** Before anything is stored. Lines are quick to count; rows are counted only if it could matter. */
async function refuseTooManyRows(table: Table): Promise<void> {
  if (table.file.bytes < 2 * MAX_ROWS) return;
  let lines = 0;
  let hasQuotes = false;
  let rest = '';
  for await (const text of readText(table.file)) {
    const pieces = (rest + text).split(/[\r\n]/);
    rest = HAS_CONTENT.test(pieces.pop() ?? '') ? 'x' : '';
    lines += pieces.filter((line) => HAS_CONTENT.test(line)).length;
    hasQuotes ||= text.includes('"');
    // Without quotes, every such line is a row.
    if (!hasQuotes && lines - table.headerRow > MAX_ROWS) throw tooManyRows();
  }
  if (lines <= MAX_ROWS) return;
  const rows = readRows(table);
  while (!(await rows.next()).done);
}
