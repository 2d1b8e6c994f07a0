import * as v from 'valibot';
import { taskFields } from '../../../shared/tasks/fields.ts';
import type { Task } from '../../../shared/tasks/task.ts';
import { newId } from '../new-id.ts';
import { type Column, isOwnId } from './columns.ts';
import { type DateOrder, parseDueDay, parseMoment } from './dates.ts';
import { fieldError } from './errors.ts';
import { unescapeFormula } from './formula.ts';
import type { Row } from './table.ts';
import { IS_DONE, NOTHING, plain, PRIORITIES } from './vocabulary.ts';

export type DateOrders = Partial<Record<'due' | 'completed', DateOrder>>;

/** `now` is the completion time of tasks that the file only marks as done. */
export function rowToTask(row: Row, orders: DateOrders, now: string): Task {
  const { cells } = row;
  function check<Schema extends v.GenericSchema>(
    column: Column,
    schema: Schema,
    value: unknown,
  ): v.InferOutput<Schema> {
    const result = v.safeParse(schema, value, { abortEarly: true });
    if (result.success) return result.output;
    const cell = cells[column].trim();
    const found = cell
      ? `, but is ${JSON.stringify(cell.length > 40 ? `${cell.slice(0, 40)}…` : cell)}`
      : '';
    throw fieldError(row, column, result.issues[0].message + found);
  }

  // A row with one of our ids comes from an export, and its text is kept to the letter.
  const id = cells.id.trim().toLowerCase();
  const isOurs = isOwnId(id);
  const description = isOurs ? cells.description : cells.description.trim().replace(/\r\n?/g, '\n');

  const due = cells.due.trim();

  return {
    id: isOurs ? id : newId(),
    description: check('description', taskFields.description, unescapeFormula(description)),
    priority: check('priority', taskFields.priority, readPriority(row)),
    due: check(
      'due',
      taskFields.due,
      NOTHING.includes(due.toLowerCase()) ? null : (parseDueDay(due, orders.due) ?? due),
    ),
    completed: check(
      'completed',
      taskFields.completed,
      readCompleted(cells.completed.trim(), orders.completed, now),
    ),
  };
}

function readPriority(row: Row): number {
  const text = row.cells.priority.trim();
  const number = /\d/.test(text)
    ? Number(text.replace(',', '.'))
    : (PRIORITIES.get(text) ?? PRIORITIES.get(plain(text)));
  if (number === undefined || Number.isNaN(number) || [1, 2, 3].includes(number))
    return number ?? NaN;
  // In such a scale 1 may well be the lowest, so no number of this column can be trusted.
  throw fieldError(
    row,
    'priority',
    `${text} is of a priority scale that is not supported. Ours is 1 (high) to 3 (low)`,
  );
}

/** Text that is no instant comes back as it is, for the schema to refuse. */
function readCompleted(text: string, order: DateOrder | undefined, now: string): string | null {
  if (NOTHING.includes(text)) return null;
  if (v.is(taskFields.completed, text)) return text;
  const isDone = IS_DONE.get(plain(text));
  if (isDone !== undefined) return isDone ? now : null;
  const moment = parseMoment(text, order) ?? '';
  const isReal = [moment, `${moment}Z`].some((instant) => v.is(taskFields.completed, instant));
  // Date takes a time without a zone to be on the user's clock.
  return isReal ? new Date(moment).toISOString() : text;
}
