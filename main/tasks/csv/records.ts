// From text to records, numbered as a spreadsheet numbers its rows.
import { CsvError, parse } from 'csv-parse';
import { AppError } from '../../../shared/errors.ts';
import { MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROWS } from './limits.ts';
import { readText, type TextFile } from './text.ts';

export interface CsvRecord {
  number: number;
  cells: string[];
  raw: string;
}

/** A mistake in the file's syntax, or a row that is too large. The caller knows the column's name. */
export class RecordError extends Error {
  constructor(
    readonly row: number,
    readonly place: number,
    problem: string,
  ) {
    super(problem);
  }
}

const MAX_MB = MAX_ROW_BYTES / 1e6;

export const tooManyRows = (): AppError =>
  new AppError(
    'csv-too-large',
    `The file has more than ${MAX_ROWS.toLocaleString('en')} rows, blank ones included.`,
  );

/** In pieces, less the empty lines. Those before a mistake still come, and the file is closed before it is thrown. */
export async function* readRecords(
  file: TextFile,
  delimiter: string,
  onProgress?: (fraction: number) => void,
  pieceBytes?: number,
): AsyncGenerator<CsvRecord[]> {
  const piece: CsvRecord[] = [];
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    raw: true,
    max_record_size: MAX_ROW_BYTES,
  }).on('error', () => {}); // Each write is told of its own.
  let records = 0;
  const rowsSoFar = (): number => records + parser.info.empty_lines;
  // The parser hands over each record by this call. Taking it here spares a stream's turn for each.
  parser.push = (found: { record: string[]; raw: string } | null) => {
    if (!found) return true;
    records++;
    piece.push({ number: rowsSoFar(), cells: found.record, raw: found.raw });
    // It builds an Error for each record whose width is not the first's, even when told to accept
    // it, which takes minutes for a million. So every record is made to look like the first.
    Object.assign(parser.info, { records: 0 });
    return true;
  };

  let lineLength = 0;
  async function* feed(text: string | undefined): AsyncGenerator<CsvRecord[]> {
    // The parser's own limit counts what is in cells, so it misses a line of nothing but delimiters.
    lineLength = /[\r\n]/.test(text ?? '\n') ? 0 : lineLength + (text?.length ?? 0);
    const error = await new Promise((done) =>
      text === undefined ? parser.end(done as () => void) : parser.write(text, done),
    );
    const wide = piece.find(({ cells }) => cells.length > MAX_COLUMNS);
    yield piece.splice(0, wide ? piece.indexOf(wide) : piece.length);
    if (wide)
      throw new RecordError(
        wide.number,
        MAX_COLUMNS,
        `the row has more than ${MAX_COLUMNS.toLocaleString('en')} columns`,
      );
    if (lineLength > MAX_ROW_BYTES)
      throw new RecordError(rowsSoFar() + 1, 0, `the row is longer than ${MAX_MB} MB`);
    if (!(error instanceof CsvError)) return;
    const problems: Record<string, string> = {
      CSV_QUOTE_NOT_CLOSED: 'a quote is never closed',
      CSV_MAX_RECORD_SIZE: `a quote is never closed, or the row is longer than ${MAX_MB} MB`,
    };
    throw new RecordError(
      rowsSoFar() + 1,
      Number(error.index),
      problems[error.code] ?? error.message,
    );
  }
  for await (const text of readText(file, onProgress, pieceBytes)) yield* feed(text);
  yield* feed(undefined);
}

/** Before anything is stored, and far quicker than parsing. A line break in a quoted cell starts no row. */
export async function refuseTooManyRows(file: TextFile): Promise<void> {
  if (file.bytes <= MAX_ROWS) return;
  let [rows, isQuoted, previous] = [0, false, '\n'];
  for await (const text of readText(file)) {
    for (const { 0: mark, index } of text.matchAll(/["\r\n]/g)) {
      const before = text[index - 1] ?? previous;
      if (mark === '"') isQuoted = !isQuoted && /[\s,;"]/.test(before);
      else if (!isQuoted && (mark === '\r' || before !== '\r')) rows++;
    }
    previous = text.at(-1) ?? previous;
    if (rows - 1 > MAX_ROWS) throw tooManyRows();
  }
}
