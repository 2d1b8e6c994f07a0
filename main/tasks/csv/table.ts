// From records to rows that have one cell for each of a task's fields.
import { type Choices, type Field, FIELDS, type Layout } from '../../../shared/tasks/columns.ts';
import { checkShape, readBody } from './body.ts';
import { type Column, COLUMNS, isOwnId } from './columns.ts';
import { completionReader } from './completion.ts';
import { cellError, fieldError } from './errors.ts';
import { guessColumns } from './guess.ts';
import { findHeader, type Header } from './header.ts';
import { hasOwnHeaders, labelOf, layOut, question } from './layout.ts';
import { type CsvRecord, tooManyRows } from './records.ts';
import { type Survey, surveyOf } from './survey.ts';
import type { TextFile } from './text.ts';
import { NOT_TASKS, plain } from './vocabulary.ts';

/** Released exports keep their path. @public */
export { cellError, fieldError, tooManyRows };

export interface Row {
  number: number;
  cells: Record<Column, string>;
  /** What the file calls its columns. */
  layout?: Layout;
  /** Set if the row has more cells than it should, though empty ones. */
  surplus?: { column: number; problem: string };
}

export interface Table {
  file: TextFile;
  delimiter: string;
  header: Header;
  /** 0 if the first row is a task. */
  headerRow: number;
  layout: Layout;
  choices: Choices;
  /** Left out where the headers settle everything. */
  survey?: Survey;
  /** Columns that the values point at, but not clearly enough to use unasked. */
  suggested: Partial<Record<Field, number>>;
  /** The rows so far that were passed over, as no tasks. */
  passedOver: number;
  /** The first that has empty cells beyond the header's, unlike the others. */
  longRow?: number;
}

export async function findTable(file: TextFile, choices: Choices = {}): Promise<Table> {
  const table = await tableByHeaders(file, choices);
  if (hasOwnHeaders(table.layout) && !choices.doneValues) return table;
  table.survey = await surveyOf(table);
  guessColumns(table);
  return table;
}

export async function tableByHeaders(file: TextFile, choices: Choices = {}): Promise<Table> {
  const header = await findHeader(file);
  const { delimiter, record } = header;
  const isChosen = (cell: string): boolean =>
    /\D/.test(cell) && FIELDS.some((field) => plain(String(choices[field])) === plain(cell));
  const hasHeader = choices.hasHeader ?? (!header.isData || record.cells.some(isChosen));
  const cells = record.cells.map((cell) => (hasHeader ? cell.trim() : ''));
  const headerRow = hasHeader ? record.number : 0;
  const layout = layOut(cells, choices);
  return { file, delimiter, header, headerRow, layout, choices, suggested: {}, passedOver: 0 };
}

/** By its header and its first id. Whatever it leaves open is still asked about. */
export const isOwnExport = ({ layout, header }: Table): boolean =>
  String(layout.headers) === String(COLUMNS) &&
  (!header.next || isOwnId(header.next.cells[0] ?? ''));

/** The rows below the header that are tasks, in pieces. */
export async function* readRowPieces(
  table: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row[]> {
  const completionOf = completionReader(table);
  for await (const records of readBody(table, onProgress))
    yield records
      .filter((record) => isTask(record, table))
      .map((record) => {
        const row = toRow(record, table);
        row.cells.completed = completionOf(row, record.cells);
        if (row.surplus) table.longRow ??= row.number;
        return row;
      });
}

export async function* readRows(
  table: Table,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<Row> {
  for await (const rows of readRowPieces(table, onProgress)) yield* rows;
}

function isTask({ number, cells }: CsvRecord, table: Table): boolean {
  const { layout, choices } = table;
  const type = layout.places.type.find((place) => NOT_TASKS.includes(plain(cells[place] ?? '')));
  if (type === undefined) return true;
  if (choices.type === undefined) {
    const problem = `"${cells[type]}" looks like no task. Use this column as the row type to pass over such rows, or leave it out to import them`;
    throw question('type', cellError(number, labelOf(layout, type), problem).message);
  }
  table.passedOver++;
  return false;
}

function toRow(record: CsvRecord, table: Table): Row {
  const { number, cells } = record;
  const { layout } = table;
  const cell = (field: Column): string => cells[layout.places[field][0] ?? -1] ?? '';
  return {
    number,
    layout,
    surplus: checkShape(record, table),
    cells: {
      id: cell('id'),
      description: cell('description'),
      priority: cell('priority'),
      due: cell('due'),
      completed: '',
    },
  };
}
