import * as v from 'valibot';
import { taskFields } from '../../../shared/tasks/fields.ts';
import type { Task } from '../../../shared/tasks/task.ts';
import { newId } from '../new-id.ts';
import type { Column } from './columns.ts';
import { type DateOrder, parseDay, parseMoment } from './dates.ts';
import { unescapeFormula } from './formula.ts';
import { cellError, type Row } from './table.ts';

export type DateOrders = Partial<Record<'due' | 'completed', DateOrder>>;

const UUID_V7 = /^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/;
const PRIORITIES = new Map(
  Object.entries({ '': 2, 'n/a': 2, high: 1, urgent: 1, normal: 2, medium: 2, low: 3 }),
);
const NOTHING = /^(|-|n\/a|null|none)$/i;
const YES = /^(yes|y|true|x|1|done|completed)$/i;
const NO = /^(no|n|false|0|open)$/i;

/** `now` is the completion time of tasks that the file only marks as done. */
export function rowToTask({ number, cells }: Row, orders: DateOrders, now: string): Task {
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
    throw cellError(number, column, result.issues[0].message + found);
  }

  // A row with one of our ids comes from an export, and its text is kept to the letter.
  const id = cells.id.trim().toLowerCase();
  const isOurs = UUID_V7.test(id);
  const description = isOurs ? cells.description : cells.description.trim().replace(/\r\n?/g, '\n');
  const priority = cells.priority.trim().toLowerCase();
  const due = cells.due.trim();

  return {
    id: isOurs ? id : newId(),
    description: check('description', taskFields.description, unescapeFormula(description)),
    priority: check(
      'priority',
      taskFields.priority,
      PRIORITIES.get(priority) ?? Number(priority.replace(/[.,]0+$/, '')),
    ),
    due: check(
      'due',
      taskFields.due,
      NOTHING.test(due) ? null : (parseDay(due, orders.due) ?? due),
    ),
    completed: check(
      'completed',
      taskFields.completed,
      readCompleted(cells.completed.trim(), orders.completed, now),
    ),
  };
}

/** Text that is no instant comes back as it is, for the schema to refuse. */
function readCompleted(text: string, order: DateOrder | undefined, now: string): string | null {
  if (NOTHING.test(text) || NO.test(text)) return null;
  if (YES.test(text)) return now;
  if (v.is(taskFields.completed, text)) return text;
  const moment = parseMoment(text, order) ?? '';
  const isReal = [moment, `${moment}Z`].some((instant) => v.is(taskFields.completed, instant));
  // Date takes a time without a zone to be on the user's clock.
  return isReal ? new Date(moment).toISOString() : text;
}
