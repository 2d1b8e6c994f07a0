// One pass over a file to learn what its columns hold, before any is read as a task's field.
import { AppError } from '../../../shared/errors.ts';
import { checkShape, readBody } from './body.ts';
import type { CsvRecord } from './records.ts';
import type { Table } from './table.ts';
import type { TextFile } from './text.ts';
import { NOTHING } from './vocabulary.ts';

export interface Value {
  text: string;
  count: number;
  /** The first row that has it. */
  record: CsvRecord;
}

interface Tally {
  /** By their text, in the order of the file. */
  values: Map<string, Value>;
  /** There are more than `values` has room for. */
  hasMore: boolean;
}

export interface Survey {
  columns: Tally[];
  rows: number;
  /** The first row that is not of the table's shape. The survey ends there. */
  fault?: AppError;
}

const MAX_VALUES = 200;
// A preview reads its file again at each change, and should not wait for this each time.
const done = new WeakMap<TextFile, Record<number, Promise<Survey>>>();

export function surveyOf(table: Table): Promise<Survey> {
  const byHeaderRow = done.get(table.file) ?? {};
  done.set(table.file, byHeaderRow);
  return (byHeaderRow[table.headerRow] ??= survey({ ...table }));
}

async function survey(table: Table): Promise<Survey> {
  const columns = table.layout.headers.map((): Tally => ({ values: new Map(), hasMore: false }));
  let rows = 0;
  try {
    for await (const records of readBody(table)) {
      // Counted first, so that there is something to show of a file that is refused.
      for (const record of records)
        record.cells.forEach((cell, place) => count(cell.trim(), record, columns[place]));
      rows += records.length;
      for (const record of records) checkShape(record, table);
    }
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return { columns, rows, fault: error };
  }
  return { columns, rows };
}

function count(text: string, record: CsvRecord, column: Tally | undefined): void {
  if (!column || column.hasMore || NOTHING.includes(text.toLowerCase())) return;
  const known = column.values.get(text);
  if (known) known.count++;
  else if (column.values.size === MAX_VALUES) column.hasMore = true;
  else column.values.set(text, { text, count: 1, record });
}

export const valuesAt = (survey: Survey | undefined, place: number): Value[] => [
  ...(survey?.columns[place]?.values.values() ?? []),
];

export const textsAt = (survey: Survey | undefined, places: number[]): string[] =>
  places.flatMap((place) => valuesAt(survey, place).map(({ text }) => text));
