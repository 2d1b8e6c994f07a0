// From records to rows that have one cell for each of a task's fields.
import { AppError } from '../../../shared/errors.ts';
import type { Choices, Layout } from '../../../shared/tasks/columns.ts';
import type { Column } from './columns.ts';
import { findHeader, isBlank } from './header.ts';
import { labelOf, layOut, question } from './layout.ts';
import { MAX_ROWS } from './limits.ts';
import { type CsvRecord, readRecords, RecordError, tooManyRows } from './records.ts';
import type { TextFile } from './text.ts';
import { IS_DONE, NOT_TASKS, NOTHING, plain, STATUSES } from './vocabulary.ts';

export { tooManyRows };

export interface Row {
  number: number;
  cells: Record<Column, string>;
  /** What the file calls its columns. */
  layout?: Layout;
}

export interface Table {
  file: TextFile;
  delimiter: string;
  headerRow: number;
  layout: Layout;
  choices: Choices;
  /** The rows so far that were passed over, as no tasks. */
  passedOver: number;
}

export const cellError = (row: number, column: string | number, problem: string): AppError =>
  new AppError('csv-invalid', `Row ${row}, column ${column}: ${problem}.`, String(column));

/** Names the file's own column. For a field that a task can do without, it is a question. */
export function fieldError({ number, layout }: Row, field: Column, problem: string): AppError {
  const label = layout?.places[field].map((place) => labelOf(layout, place)).join(' or ') || field;
  const error = cellError(number, label, problem);
  return field === 'id' || field === 'description' ? error : question(field, error.message);
}

export async function findTable(file: TextFile, choices: Choices = {}): Promise<Table> {
  const { delimiter, record } = await findHeader(file);
  const hasHeader = choices.hasHeader !== false;
  const cells = record.cells.map((cell) => (hasHeader ? cell.trim() : ''));
  const headerRow = hasHeader ? record.number : 0;
  return { file, delimiter, headerRow, layout: layOut(cells, choices), choices, passedOver: 0 };
}

/** The rows below the header that are tasks, in pieces. */
export async function* readRowPieces(
  table: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row[]> {
  const { file, delimiter, layout } = table;
  table.passedOver = 0;
  try {
    for await (const records of readRecords(file, delimiter, onProgress))
      yield records.filter((record) => isTask(record, table)).map((record) => toRow(record, table));
  } catch (error) {
    throw error instanceof RecordError
      ? cellError(error.row, labelOf(layout, error.place), error.message)
      : error;
  }
}

export async function* readRows(
  table: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row> {
  for await (const rows of readRowPieces(table, onProgress)) yield* rows;
}

function isTask({ number, cells }: CsvRecord, table: Table): boolean {
  const { headerRow, layout, choices } = table;
  if (number - headerRow > MAX_ROWS) throw tooManyRows();
  if (number <= headerRow || cells.every(isBlank)) return false;
  // Where files were joined, the header comes again.
  const isHeader = layout.headers.every((header, place) => header === cells[place]?.trim());
  const type = layout.places.type.find((place) => NOT_TASKS.includes(plain(cells[place] ?? '')));
  if (type !== undefined && choices.type === undefined) {
    const problem = `"${cells[type]}" looks like no task. Use this column as the row type to pass over such rows, or leave it out to import them`;
    throw question('type', cellError(number, labelOf(layout, type), problem).message);
  }
  if (isHeader || type !== undefined) table.passedOver++;
  return !isHeader && type === undefined;
}

/**
 * Stray quotes are tolerated, as in `5" nails`. But one at the start of a cell takes in every line
 * up to the next, and those would silently become a single task.
 */
const isRunaway = (cell: string, raw: string): boolean =>
  cell.startsWith('"') && /[\r\n]/.test(cell) && !raw.includes(`"${cell.replaceAll('"', '""')}"`);

function toRow({ number, cells, raw }: CsvRecord, { layout, delimiter }: Table): Row {
  const { headers, places } = layout;
  const runaway = cells.findIndex((cell) => isRunaway(cell, raw));
  if (runaway >= 0) throw cellError(number, labelOf(layout, runaway), 'a quote is never closed');
  if (cells.length > headers.length && !cells.slice(headers.length).every(isBlank))
    throw cellError(
      number,
      headers.length + 1,
      `it has no header. Text that contains ${JSON.stringify(delimiter)} must be in quotes`,
    );

  const cell = (field: Column): string => cells[places[field][0] ?? -1] ?? '';
  const row = {
    number,
    layout,
    cells: {
      id: cell('id'),
      description: cell('description'),
      priority: cell('priority'),
      due: cell('due'),
      completed: '',
    },
  };
  row.cells.completed = completionOf(row, cells, layout);
  return row;
}

const LOOKS_LIKE_DATE = /^(?![\d.]+ ?%$).*\d.*[-/. 年].*\d|^\d{8}/;
const isStatus = (header = ''): boolean => STATUSES.includes(plain(header));

/** A status, a tick and a date may all say whether a task is done. Of those that agree, the date says most. */
function completionOf(row: Row, cells: string[], { headers, places }: Layout): string {
  let [date, word, unknown, isOpen] = ['', '', '', false];
  for (const place of places.completed) {
    const text = cells[place]?.trim() ?? '';
    if (NOTHING.includes(text.toLowerCase())) continue;
    if (LOOKS_LIKE_DATE.test(text.slice(0, 40)) && !isStatus(headers[place])) date ||= text;
    else if (/^\d+$/.test(text) && isStatus(headers[place])) unknown = text;
    else {
      const isDone = /^\d\d?(\.\d+)? ?%$/.test(text) ? false : IS_DONE.get(plain(text));
      if (isDone) word = text;
      else if (isDone === false) isOpen = true;
      else unknown = text;
    }
  }
  if (isOpen && (date || word))
    throw fieldError(
      row,
      'completed',
      'one says that the task is done, and another that it is not',
    );
  // An unknown status is settled by any other column, even by a completion date that is empty.
  const tells = (place: number): boolean =>
    !isStatus(headers[place]) && cells[place]?.trim() !== unknown;
  if (unknown && !date && !word && !isOpen && !places.completed.some(tells))
    throw fieldError(
      row,
      'completed',
      `it is not known whether ${JSON.stringify(unknown.slice(0, 40))} means done`,
    );
  return date || (word && 'yes');
}
