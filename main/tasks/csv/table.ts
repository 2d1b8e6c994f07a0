// From text to rows: finds the header and the delimiter, and numbers rows as a spreadsheet does.
import { CsvError, type Options, parse } from 'csv-parse';
import { pipeline } from 'node:stream';
import { AppError } from '../../../shared/errors.ts';
import { type Column, COLUMNS } from './columns.ts';
import { MAX_ROW_BYTES, MAX_ROWS } from './limits.ts';
import { readText, type TextFile } from './text.ts';

export interface Row {
  number: number;
  cells: Record<Column, string>;
}

export interface Table {
  file: TextFile;
  delimiter: string;
  headerRow: number;
  header: string[];
}

interface RawRecord {
  record: string[];
  raw: string;
}

const OTHER_NAMES: Record<string, Column> = {
  'due date': 'due',
  'due day': 'due',
  done: 'completed',
  'completed at': 'completed',
};
const ROWS_BEFORE_HEADER = 50;
// A file of one column has no delimiter, so its commas are text. No real file has this one.
const NO_DELIMITER = '\0\uffff';

export const cellError = (row: number, column: string | number, problem: string): AppError =>
  new AppError('csv-invalid', `Row ${row}, column ${column}: ${problem}.`, String(column));

export const tooManyRows = (): AppError =>
  new AppError('csv-too-large', `The file has more than ${MAX_ROWS.toLocaleString('en')} rows.`);

export async function findTable(file: TextFile): Promise<Table> {
  const candidates: Table[] = [];
  for (const delimiter of [NO_DELIMITER, ',', ';', '\t']) {
    const table = await findHeader(file, delimiter);
    if (table) candidates.push(table);
  }
  // A title may read "Description" too. The real header is the one that names the most columns.
  const [table] = candidates.sort(
    (a, b) => knownColumns(b.header) - knownColumns(a.header) || a.headerRow - b.headerRow,
  );
  if (!table) {
    throw new AppError(
      'csv-header',
      `There is no "description" column in the first ${ROWS_BEFORE_HEADER} rows. Columns must be separated by commas, semicolons or tabs.`,
    );
  }
  const twice = COLUMNS.find(
    (name) => table.header.indexOf(name) !== table.header.lastIndexOf(name),
  );
  if (twice) throw cellError(table.headerRow, twice, 'the header has it twice');
  return table;
}

const knownColumns = (header: string[]): number =>
  COLUMNS.filter((name) => header.includes(name)).length;

async function findHeader(file: TextFile, delimiter: string): Promise<Table | undefined> {
  let best: Table | undefined;
  let headerRow = 0;
  // A callback, since iterating would drop the rows that the parser holds when it meets an error.
  const consider = (cells: string[]): string[] => {
    const header = nameColumns(cells);
    headerRow++;
    if (header.includes('description') && knownColumns(header) > knownColumns(best?.header ?? []))
      best = { file, delimiter, headerRow, header };
    return cells;
  };
  try {
    await records(readText(file), {
      delimiter,
      to: ROWS_BEFORE_HEADER,
      on_record: consider,
    }).toArray();
  } catch (error) {
    // With a wrong delimiter, errors are expected. With the right one, readRows reports them.
    if (!(error instanceof CsvError)) throw error;
  }
  return best;
}

function nameColumns(cells: string[]): string[] {
  const names = cells.map((cell) =>
    cell
      .trim()
      .toLowerCase()
      .replace(/[\s_-]+/g, ' '),
  );
  return names.map((name) => {
    const column = Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : undefined;
    return column && !names.includes(column) ? column : name;
  });
}

function records(text: AsyncIterable<string>, options: Options): ReturnType<typeof parse> {
  const parser = parse({
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    max_record_size: MAX_ROW_BYTES,
    ...options,
  });
  // A failure destroys the parser, so whoever iterates over it gets the error.
  return pipeline(refuseEndlessLines(text), parser, () => {});
}

/** The parser's own limit counts what is in cells, so it misses a line of nothing but delimiters. */
async function* refuseEndlessLines(text: AsyncIterable<string>): AsyncGenerator<string> {
  let length = 0;
  for await (const piece of text) {
    length = /[\r\n]/.test(piece) ? 0 : length + piece.length;
    if (length > 2 * MAX_ROW_BYTES)
      throw new AppError('csv-invalid', `A line is longer than ${MAX_ROW_BYTES / 1e6} MB.`);
    yield piece;
  }
}

/**
 * Stray quotes are tolerated, as in `5" nails`. But one at the start of a cell takes in every line
 * up to the next, and those would silently become a single task.
 */
const isRunaway = (cell: string, raw: string): boolean =>
  cell.startsWith('"') && /[\r\n]/.test(cell) && !raw.includes(`"${cell.replaceAll('"', '""')}"`);

/** The rows below the header that are not empty. */
export async function* readRows(
  { file, delimiter, headerRow, header }: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row> {
  const places = COLUMNS.map((name) => header.indexOf(name));
  const isBlank = (cell: string): boolean => cell.trim() === '';
  let number = 0;
  let count = 0;
  try {
    const parser = records(readText(file, onProgress), { delimiter, raw: true });
    for await (const { record: cells, raw } of parser as AsyncIterable<RawRecord>) {
      if (++number <= headerRow || cells.every(isBlank)) continue;
      if (++count > MAX_ROWS) throw tooManyRows();
      const runaway = cells.findIndex((cell) => isRunaway(cell, raw));
      if (runaway >= 0)
        throw cellError(number, header[runaway] || runaway + 1, 'a quote is never closed');
      if (!cells.slice(header.length).every(isBlank)) {
        throw cellError(
          number,
          header.length + 1,
          `it has no header. Text that contains ${JSON.stringify(delimiter)} must be in quotes`,
        );
      }
      const [id = '', description = '', priority = '', due = '', completed = ''] = places.map(
        (place) => cells[place],
      );
      yield { number, cells: { id, description, priority, due, completed } };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isEndless = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE';
    const column = header[Number(error.index)] || Number(error.index) + 1;
    throw cellError(
      Number(error.records) + 1,
      column,
      isEndless ? 'a quote is never closed, or the row is longer than 1 MB' : error.message,
    );
  }
}
