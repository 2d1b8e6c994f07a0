// The records below the header that are the table's rows, and whether each has the table's shape.
import { cellError } from './errors.ts';
import { labelOf } from './layout.ts';
import { MAX_ROWS } from './limits.ts';
import { isBlank, isFence } from './looks.ts';
import { type CsvRecord, readRecords, RecordError, tooManyRows } from './records.ts';
import type { Row, Table } from './table.ts';

/** In pieces. It counts in the table what it passes over. */
export async function* readBody(
  table: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<CsvRecord[]> {
  const { file, delimiter, headerRow, layout } = table;
  // A table that is copied out of Markdown has fences around it, and maybe prose around those.
  let isInside = !table.header.isFenced;
  table.passedOver = 0;

  function isRow(record: CsvRecord): boolean {
    const { number, cells } = record;
    if (number - headerRow > MAX_ROWS) throw tooManyRows();
    if (number === headerRow || cells.every(isBlank)) return false;
    if (isFence(record)) {
      if (table.header.isFenced) isInside = !isInside;
      return false;
    }
    // Where files were joined, the header comes again.
    const isHeader = layout.headers.every((header, place) => header === cells[place]?.trim());
    if (number > headerRow && isInside && !isHeader) return true;
    table.passedOver++;
    return false;
  }

  try {
    for await (const records of readRecords(file, delimiter, onProgress))
      yield records.filter(isRow);
  } catch (error) {
    throw error instanceof RecordError
      ? cellError(error.row, labelOf(layout, error.place), error.message)
      : error;
  }
}

/**
 * Refuses a row that has surely lost its shape. Empty cells at a row's end may be harmless, or have
 * been pushed there: those are returned, to take the blame if a cell of the row cannot be read.
 */
export function checkShape(record: CsvRecord, table: Table): Row['surplus'] {
  const { number, cells, raw } = record;
  const { layout, delimiter, header } = table;
  const runaway = cells.findIndex((cell) => isRunaway(cell, raw));
  if (runaway >= 0) throw cellError(number, labelOf(layout, runaway), 'a quote is never closed');

  const { length } = layout.headers;
  if (cells.length <= length) return undefined;
  const hasText = !cells.slice(length).every(isBlank);
  if (!hasText && cells.length <= header.rowLength) return undefined;
  const problem = `the row has too many cells, ${cells.length} where the header has ${length}. Text that contains ${JSON.stringify(delimiter)} must be in quotes`;
  if (hasText || (isProse(record, delimiter) && !isProse(header.record, delimiter)))
    throw cellError(number, length + 1, problem);
  return { column: length + 1, problem };
}

/**
 * Stray quotes are tolerated, as in `5" nails`. But one at the start of a cell takes in every line
 * up to the next, and those would silently become a single task.
 */
const isRunaway = (cell: string, raw: string): boolean =>
  cell.startsWith('"') && /[\r\n]/.test(cell) && !raw.includes(`"${cell.replaceAll('"', '""')}"`);

/** Whether a delimiter outside quotes is used as in "pots, seeds" or "pay $1,200". */
function isProse({ raw }: CsvRecord, delimiter: string): boolean {
  const beforeSpace = `${delimiter} +[^\\s"${delimiter}]`;
  const inNumber = `[ \\p{Sc}]\\d{1,3}${delimiter}\\d{3}(?![\\d./-])`;
  return new RegExp(`${beforeSpace}|${inNumber}`, 'u').test(raw.replace(/"[^"]*"/g, '""'));
}
