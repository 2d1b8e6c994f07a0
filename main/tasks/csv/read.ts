import { AppError } from '../../../shared/errors.ts';
import type { Choices } from '../../../shared/tasks/columns.ts';
import type { Task } from '../../../shared/tasks/task.ts';
import { chosenAsDone, isOpen } from './completion.ts';
import { type DateOrder, orderShownBy } from './dates.ts';
import { fieldError } from './errors.ts';
import { refuseToGuess } from './guess.ts';
import { listTexts, question, refuseUnsettled } from './layout.ts';
import { refuseTooManyRows } from './records.ts';
import { refuseRepeatedIds } from './repeated-ids.ts';
import { type DateOrders, rowToTask } from './row-to-task.ts';
import { textsAt } from './survey.ts';
import { findTable, readRowPieces, readRows, type Row, type Table } from './table.ts';
import { inspectFile, type TextFile } from './text.ts';

const DATE_COLUMNS = ['due', 'completed'] as const;
const FIRST = { dmy: 'day', mdy: 'month' };

interface Options {
  /** For columns that do not show the order themselves. */
  dateOrder?: DateOrder;
  choices?: Choices;
  /** Called once the header is found, whether or not it settles everything. */
  onTable?: (table: Table) => void;
  onProgress?: (fraction: number) => void;
}

/** Streams the tasks in a CSV file, and throws at the first thing that it would have to guess. */
export async function* readCsv(path: string, options?: Options): AsyncGenerator<Task> {
  for await (const tasks of readTaskPieces(path, options)) yield* tasks;
}

export async function* readTaskPieces(path: string, options: Options = {}): AsyncGenerator<Task[]> {
  const table = await findTable(await openCsv(path), options.choices);
  options.onTable?.(table);
  yield* readTasksOf(table, options);
}

export async function openCsv(path: string): Promise<TextFile> {
  const file = await inspectFile(path);
  await refuseTooManyRows(file);
  return file;
}

export async function* readTasksOf(
  table: Table,
  { dateOrder, onProgress }: Pick<Options, 'dateOrder' | 'onProgress'> = {},
): AsyncGenerator<Task[]> {
  if (table.survey?.fault) throw table.survey.fault;
  refuseUnsettled(table.layout);
  refuseUnmatchedDoneValues(table);
  refuseToGuess(table);
  const now = new Date().toISOString();
  const orders: DateOrders = {};
  const shownIn: Partial<Record<keyof DateOrders, number>> = {};
  const checkId = refuseRepeatedIds();

  for await (const rows of readRowPieces(table, onProgress)) {
    const tasks: Task[] = [];
    for (const row of rows) {
      for (const column of DATE_COLUMNS) {
        const shown = orderShownBy(row.cells[column].trim());
        if (!shown) continue;
        if (!orders[column]) {
          const found = await findDateOrder(table, column);
          orders[column] =
            found?.order ?? table.choices.dateOrder ?? dateOrder ?? askForOrder(row, column);
          shownIn[column] = found?.number;
        }
        if (shown !== 'either' && shown !== orders[column]) {
          const problem = `the dates are in two orders: row ${shownIn[column]} has the ${FIRST[orders[column]]} first and row ${row.number} the ${FIRST[shown]} first`;
          throw fieldError(row, column, problem);
        }
      }
      const task = rowToTask(row, orders, now);
      checkId(row, task);
      tasks.push(task);
    }
    yield tasks;
  }
}

/** A slip in typing them would otherwise leave every task open. */
function refuseUnmatchedDoneValues(table: Table): void {
  const { doneValues = [] } = table.choices;
  const isChosen = chosenAsDone(table.choices);
  if (!isChosen || doneValues.length === 0) return;
  const texts = textsAt(table.survey, table.layout.places.completed);
  if (texts.some(isChosen) || (texts.length > 0 && texts.every(isOpen))) return;
  throw question('completed', `No task has the status ${listTexts(doneValues)}.`);
}

async function findDateOrder(
  table: Table,
  column: keyof DateOrders,
): Promise<{ order: DateOrder; number: number } | undefined> {
  for await (const { number, cells } of readRows({ ...table })) {
    const order = orderShownBy(cells[column].trim());
    if (order === 'dmy' || order === 'mdy') return { order, number };
  }
  return undefined;
}

function askForOrder(row: Row, column: keyof DateOrders): never {
  const problem = `"${row.cells[column].trim()}" is ambiguous, and no date in the column shows whether the day or the month comes first`;
  throw new AppError('csv-ambiguous-dates', fieldError(row, column, problem).message, column);
}
