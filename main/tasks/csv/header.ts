// Finds the delimiter and the header, below any title rows.
import { AppError } from '../../../shared/errors.ts';
import { fieldOf } from './layout.ts';
import { type CsvRecord, readRecords, RecordError } from './records.ts';
import type { TextFile } from './text.ts';

export interface Header {
  delimiter: string;
  record: CsvRecord;
  /** How many of our fields it names. */
  known: number;
}

const ROWS_BEFORE_HEADER = 50;
// A file of one column has no delimiter, so its commas are text. No real file has this one.
const DELIMITERS = ['\0\uffff', ',', ';', '\t'];

export const isBlank = (cell: string): boolean => cell.trim() === '';
const widthOf = ({ cells }: CsvRecord): number => cells.filter((cell) => !isBlank(cell)).length;

export async function findHeader(file: TextFile): Promise<Header> {
  const heads: { delimiter: string; rows: CsvRecord[]; error?: RecordError }[] = [];
  for (const delimiter of DELIMITERS)
    heads.push({ delimiter, ...(await readHead(file, delimiter)) });
  // A title may read "Description" too. The real header is the one that names the most columns.
  const [named] = heads
    .flatMap(({ delimiter, rows }) => namedHeadersIn(rows, delimiter))
    .sort((a, b) => b.known - a.known || a.record.number - b.record.number);
  const [widest] = heads
    .map(({ delimiter, rows }) => widestIn(rows, delimiter))
    .sort((a, b) => b.score - a.score);
  // One cell that happens to be a known word is no header, if the rows around it have several.
  const isLoneWord =
    named?.delimiter === DELIMITERS[0] &&
    widest?.record &&
    widest.score > 0 &&
    widest.record.number < (named?.record.number ?? 0);
  if (named && !isLoneWord) return named;

  const mistake = heads.find(({ rows, error }) => rows.length === 0 && error)?.error;
  if (mistake)
    throw new AppError(
      'csv-header',
      `The header, in row ${mistake.row}, cannot be read: ${mistake.message}.`,
    );
  if (!widest?.record) throw new AppError('csv-empty', 'The file is empty.');
  return { delimiter: widest.delimiter, record: widest.record, known: 0 };
}

/** The first rows that are not blank. With a wrong delimiter, a mistake is to be expected. */
async function readHead(
  file: TextFile,
  delimiter: string,
): Promise<{ rows: CsvRecord[]; error?: RecordError }> {
  const rows: CsvRecord[] = [];
  try {
    for await (const piece of readRecords(file, delimiter, undefined, 4096)) {
      rows.push(...piece.filter(widthOf));
      if (rows.length >= ROWS_BEFORE_HEADER) break;
    }
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    return { rows, error };
  }
  return { rows: rows.slice(0, ROWS_BEFORE_HEADER) };
}

/** A row below others of its own width is data, whatever it says, unless something sets it apart. */
function namedHeadersIn(rows: CsvRecord[], delimiter: string): Header[] {
  let widthAbove = 0;
  let hasHeader = false;
  return rows.flatMap((record, index) => {
    const fields = new Set(record.cells.map(fieldOf).filter(Boolean));
    const width = widthOf(record);
    const followsGap = record.number > (rows[index - 1]?.number ?? 0) + 1;
    const standsOut =
      width > widthAbove ||
      (!hasHeader && (followsGap ? fields.size * 2 > width : width > 1 && fields.size === width));
    widthAbove = Math.max(widthAbove, width);
    if (!standsOut || !fields.has('description')) return [];
    hasHeader = true;
    return [{ delimiter, record, known: fields.size }];
  });
}

/** With no known word to go by: the first row of the width that most rows have. */
function widestIn(
  rows: CsvRecord[],
  delimiter: string,
): { delimiter: string; record?: CsvRecord; score: number } {
  const alike = ({ cells }: CsvRecord): number =>
    rows.filter((other) => other.cells.length === cells.length).length;
  const [record] = [...rows].sort((a, b) => alike(b) - alike(a) || b.cells.length - a.cells.length);
  return {
    delimiter,
    record,
    score: record && record.cells.length > 1 ? alike(record) * record.cells.length : 0,
  };
}
