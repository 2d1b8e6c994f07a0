// What a row is, judged by its looks and by the rows around it.
import { isDay } from './dates.ts';
import { fieldOf } from './layout.ts';
import type { CsvRecord } from './records.ts';
import { IS_DONE, plain, PRIORITIES } from './vocabulary.ts';

export const isBlank = (cell: string): boolean => cell.trim() === '';
export const widthOf = ({ cells }: CsvRecord): number =>
  cells.filter((cell) => !isBlank(cell)).length;

/** On a line of its own, or after the words that announce it. */
export const isFence = (record: CsvRecord): boolean =>
  /^\s*(`{3,}[^`\r\n]*|~{3,}[\w ]*|[^"\r\n]*: *`{3,}\w*[,;\t]*)\s*$/.test(record.raw) &&
  widthOf(record) === 1;

/** As with "To do" above "Done", or "Task" above "Bug" and "Task" again. */
export function isAmongValues({ cells }: CsvRecord, place: number, below: CsvRecord[]): boolean {
  const cell = cells[place] ?? '';
  const others = below.filter((row) => String(row.cells) !== String(cells));
  const column = others.map((row) => row.cells[place] ?? '');
  if (plain(cell) === 'task') return cells.length > 1 && column.includes(cell);
  return column.filter((other) => areAlike(cell, other)).length * 2 > column.length;
}

/** Unquoted commas make a row wider than those around it, and one of its pieces may be "name". */
export function isSplitRow(rows: CsvRecord[], index: number): boolean {
  const [above, [record, ...below]] = [rows.slice(0, index), rows.slice(index)];
  const usual = usualLength(below.length > 0 ? below : above);
  return (
    record?.cells.length !== usual &&
    !fieldOf(record?.cells[0] ?? '') &&
    above.some(({ cells }) => cells.length === usual)
  );
}

export const sharesValues = (
  row: CsvRecord,
  other: CsvRecord | undefined,
  test: (a: string, b?: string) => boolean,
): boolean => row.cells.some((cell, place) => test(cell, other?.cells[place]));

/** Two days, two numbers, two statuses or two priorities. A header is not like what is below it. */
export function areAlike(a: string, b = ''): boolean {
  const kinds = [
    isDay,
    (cell: string) => /^\d+$/.test(cell),
    (cell: string) => IS_DONE.has(plain(cell)),
    (cell: string) => cell !== '' && PRIORITIES.has(plain(cell)),
  ];
  return kinds.some((isOfKind) => isOfKind(a.trim()) && isOfKind(b.trim()));
}

export const countOfLength = (rows: CsvRecord[], length: number): number =>
  rows.filter(({ cells }) => cells.length === length).length;

/** The number of cells that most rows have. */
export function usualLength(rows: CsvRecord[]): number {
  const lengths = rows.map(({ cells }) => cells.length);
  return lengths.sort((a, b) => countOfLength(rows, b) - countOfLength(rows, a) || b - a)[0] ?? 0;
}

/** A title fills few of the table's columns, or has a gap between it and a wider row. */
export function firstRowOfTable(rows: CsvRecord[]): CsvRecord | undefined {
  const typical = rows.map(widthOf).sort((a, b) => a - b)[Math.floor(rows.length / 2)] ?? 0;
  return rows.find((row, index) => {
    const next = rows[index + 1];
    const isSetApart = next && next.number > row.number + 1 && widthOf(next) > widthOf(row);
    return widthOf(row) * 2 > typical && !isSetApart;
  });
}
