// What a task's fields may hold. Apart from task.ts, so that pages need no schema library.
import * as v from 'valibot';
import { storableText } from '../text.ts';

/** `Date` turns 30 February into a day in March, so a real day is one that comes back unchanged. */
function isDay(text: string): boolean {
  if (!/^(?!0000)\d{4}-\d\d-\d\d$/.test(text)) return false;
  const date = new Date(text);
  return date.getUTCDate() === Number(text.slice(8));
}

function isInstant(text: string): boolean {
  const hasShape = /^.{10}T([01]\d|2[0-3]):\d\d(:\d\d(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)$/.test(text);
  return hasShape && isDay(text.slice(0, 10)) && !Number.isNaN(Date.parse(text));
}

export const taskFields = {
  id: v.pipe(v.string('must be text'), v.uuid('must be a UUID')),
  description: v.pipe(storableText(2000), v.regex(/\S/, 'must not be empty')),
  priority: v.picklist([1, 2, 3], 'must be 1 (high), 2 (normal) or 3 (low)'),
  due: v.nullable(
    v.pipe(v.string('must be text'), v.check(isDay, 'must be a real day, as YYYY-MM-DD')),
  ),
  completed: v.nullable(
    v.pipe(
      v.string('must be text'),
      v.check(isInstant, 'must be a real instant, as 2030-01-31T09:00:00Z'),
    ),
  ),
};
