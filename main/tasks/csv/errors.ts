// A refusal names the row and the column as the user sees them in a spreadsheet.
import { AppError } from '../../../shared/errors.ts';
import type { Column } from './columns.ts';
import { labelOf, question } from './layout.ts';
import type { Row } from './table.ts';

export const cellError = (row: number, column: string | number, problem: string): AppError =>
  new AppError('csv-invalid', `Row ${row}, column ${column}: ${problem}.`, String(column));

/** Names the file's own column. For a field that a task can do without, it is a question. */
export function fieldError(row: Row, field: Column, problem: string): AppError {
  const { number, layout, surplus } = row;
  if (surplus) return cellError(number, surplus.column, surplus.problem);
  const label = layout?.places[field].map((place) => labelOf(layout, place)).join(' or ') || field;
  const error = cellError(number, label, problem);
  return field === 'id' || field === 'description' ? error : question(field, error.message);
}
