// Finds the delimiter and the header, below any title rows.
import { AppError } from '../../../shared/errors.ts';
import { isDay } from './dates.ts';
import { fieldOf } from './layout.ts';
import {
  areAlike,
  countOfLength,
  firstRowOfTable,
  isAmongValues,
  isFence,
  isSplitRow,
  sharesValues,
  usualLength,
  widthOf,
} from './looks.ts';
import { type CsvRecord, readRecords, RecordError } from './records.ts';
import type { TextFile } from './text.ts';

/** A released export keeps its path. @public */
export { isBlank } from './looks.ts';

export interface Header {
  delimiter: string;
  record: CsvRecord;
  /** How many of our fields it names. */
  known: number;
  /** The first row below it. */
  next?: CsvRecord;
  /** The cells that a row may have. Some tools end each row with a delimiter, but not the header. */
  rowLength: number;
  /** The file seems to have no header, and `record` to be a task. */
  isData: boolean;
  isFenced: boolean;
}

/** The file's first rows, as one delimiter cuts them. */
interface Head {
  delimiter: string;
  rows: CsvRecord[];
  /** The numbers of the rows that are Markdown fences. */
  fences: number[];
  error?: RecordError;
}

const ROWS_BEFORE_HEADER = 50;
// A file of one column has no delimiter, so its commas are text. No real file has this one.
const DELIMITERS = ['\0\uffff', ',', ';', '\t'];

const knownIn = ({ cells }: CsvRecord): Set<unknown> => new Set(cells.map(fieldOf).filter(Boolean));
const isName = (cell: string): boolean => fieldOf(cell) === 'description';

export async function findHeader(file: TextFile): Promise<Header> {
  const heads: Head[] = [];
  for (const delimiter of DELIMITERS) heads.push(await readHead(file, delimiter));
  // A title may read "Description" too. The real header is the one that names the most columns.
  const [named] = heads
    .flatMap(namedHeadersIn)
    .sort((a, b) => b.known - a.known || a.record.number - b.record.number);
  const [widest] = [...heads].sort((a, b) => scoreOf(b) - scoreOf(a));
  const first = widest && firstRowOfTable(withoutPreamble(widest));
  // One cell that happens to be a known word is no header, if the rows around it have several.
  const isLoneWord =
    named?.delimiter === DELIMITERS[0] &&
    first &&
    scoreOf(widest) > 0 &&
    first.number < (named?.record.number ?? 0);
  if (named && !isLoneWord) return named;

  const mistake = heads.find(({ rows, error }) => rows.length === 0 && error)?.error;
  if (mistake)
    throw new AppError(
      'csv-header',
      `The header, in row ${mistake.row}, cannot be read: ${mistake.message}.`,
    );
  if (!first) throw new AppError('csv-empty', 'The file is empty.');
  return headerAt(first, widest, 0);
}

/** The first rows that are not blank. With a wrong delimiter, a mistake is to be expected. */
async function readHead(file: TextFile, delimiter: string): Promise<Head> {
  const head: Head = { delimiter, rows: [], fences: [] };
  try {
    for await (const piece of readRecords(file, delimiter, undefined, 4096)) {
      for (const record of piece.filter(widthOf)) {
        if (isFence(record)) head.fences.push(record.number);
        else if (head.rows.push(record) === ROWS_BEFORE_HEADER) return head;
      }
    }
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    head.error = error;
  }
  return head;
}

function headerAt(record: CsvRecord, { delimiter, rows, fences }: Head, known: number): Header {
  const below = rows.slice(rows.indexOf(record) + 1);
  const shortest = below.length > 1 ? Math.min(...below.map(({ cells }) => cells.length)) : 0;
  const isValue = (cell: string, place: number): boolean =>
    fieldOf(cell)
      ? isName(cell) && isAmongValues(record, place, below)
      : below.some((row) => areAlike(cell, row.cells[place]));
  return {
    delimiter,
    record,
    known,
    next: below[0],
    rowLength: Math.max(record.cells.length, shortest),
    isData: known === 0 && record.cells.some(isValue),
    isFenced: fences.filter((number) => number < record.number).length % 2 === 1,
  };
}

/** A row below others of its own width is data, whatever it says, unless something sets it apart. */
function namedHeadersIn(head: Head): Header[] {
  const { rows } = head;
  let widthAbove = 0;
  let hasHeader = false;
  return rows.flatMap((record, index) => {
    const fields = knownIn(record);
    const width = widthOf(record);
    const followsGap = record.number > (rows[index - 1]?.number ?? 0) + 1;
    const isAllKnown = width > 1 && fields.size === width;
    const standsOut =
      width > widthAbove || (!hasHeader && (followsGap ? fields.size * 2 > width : isAllKnown));
    const goesOn = width <= widthAbove && sharesValues(record, rows[index - 1], areAlike);
    widthAbove = Math.max(widthAbove, width);
    if (!standsOut || !fields.has('description') || goesOn || isSplitRow(rows, index)) return [];
    const areDays = (a: string, b = ''): boolean => isDay(a) && isDay(b);
    if (sharesValues(record, rows[index + 1], areDays) && !fields.has('due')) return [];
    const name = record.cells.findIndex(isName);
    if (fields.size === 1 && isAmongValues(record, name, rows.slice(index + 1))) return [];
    hasHeader = true;
    return [headerAt(record, head, fields.size)];
  });
}

/** A few lines above a fence announce the table, and are no part of it. */
function withoutPreamble({ rows, fences: [fence = 0] }: Head): CsvRecord[] {
  const inside = rows.filter(({ number }) => number > fence);
  return inside.length > 1 && rows.length - inside.length <= 3 ? inside : rows;
}

/** With no known word to go by, the right delimiter is the one that makes the largest table. */
function scoreOf({ rows }: Head): number {
  const length = usualLength(rows);
  return length > 1 ? countOfLength(rows, length) * length : 0;
}
