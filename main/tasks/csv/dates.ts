// The ways people and spreadsheets spell a date. Whether it is a real one is for the schema to say.
import * as v from 'valibot';
import { taskFields } from '../../../shared/tasks/fields.ts';
import { localDay } from '../../../shared/tasks/task.ts';

export type DateOrder = 'dmy' | 'mdy';

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const TIME =
  /(?:T|,? {1,3})(\d\d?)(?::|(?=\d{4}))(\d\d)(?::?(\d\d)(\.\d+)?)?\s?([ap]m)?\s?(?:UTC|GMT(?=[+-]))??(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?(?: \([^()]*\))?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]*([a-z]{3,})[-/., ]+(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,})[-/. ]+(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/i;

const dayPart = (text: string): string => text.replace(WEEKDAY, '').replace(TIME, '');
// Most cells are empty or ISO, and can skip the other patterns.
const isPlain = (text: string): boolean => /^(\d{4}-\d\d-\d\d)?$/.test(text);
const pad = (part: string | number = 0): string => String(part).padStart(2, '0');

/** What a date such as 03/04/2030 says about the order of day and month, where the order matters. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  if (isPlain(text)) return undefined;
  const [, first = 0, second = 0] = YEAR_LAST.exec(dayPart(text))?.map(Number) ?? [];
  if (first === second) return undefined;
  if (first > 12) return 'dmy';
  return second > 12 ? 'mdy' : 'either';
}

/** As YYYY-MM-DD. A time of day is dropped, not converted: the day stays the one written. */
export function parseDay(text: string, order: DateOrder | undefined): string | undefined {
  if (isPlain(text)) return text;
  const day = dayPart(text);
  let parts = YEAR_FIRST.exec(day);
  if (parts) return format(parts[1], parts[2] ?? parts[4], parts[3] ?? parts[5]);
  parts = YEAR_LAST.exec(day);
  if (parts)
    return order === 'mdy'
      ? format(parts[3], parts[1], parts[2])
      : format(parts[3], parts[2], parts[1]);
  parts = DAY_THEN_NAME.exec(day);
  if (parts) return format(parts[3], monthNumber(parts[2]), parts[1]);
  parts = NAME_THEN_DAY.exec(day);
  return parts ? format(parts[3], monthNumber(parts[1]), parts[2]) : undefined;
}

/** Whether it is a real day, in either order. Eight digits may as well be an id, outside our own centuries. */
export const isDay = (text: string): boolean =>
  text.length < 80 &&
  (['dmy', 'mdy'] as const)
    .map((order) => parseDay(text.trim(), order) ?? '')
    .some((day) => /^(19|20)/.test(day) && v.is(taskFields.due, day));

/**
 * An instant with a zone falls on the user's day. Midnight is how tools write a day that has no
 * time, so that one stays as it is written.
 */
export function parseDueDay(text: string, order: DateOrder | undefined): string | undefined {
  const day = parseDay(text, order);
  const moment = isPlain(text) ? undefined : parseMoment(text, order);
  if (!moment || !/T(?!00:00:00(\.0+)?[Z+-]).*[Z+-]/.test(moment)) return day;
  const instant = new Date(moment);
  // `Date` would move 30 February into March, and the schema is to refuse it.
  const isReal =
    !Number.isNaN(instant.getTime()) && new Date(day ?? '').getUTCDate() === Number(day?.slice(8));
  return isReal ? localDay(instant) : undefined;
}

/** As ISO text, which lacks a zone if the cell did. */
export function parseMoment(text: string, order: DateOrder | undefined): string | undefined {
  const day = parseDay(text, order);
  const [, hours = '0', minutes, seconds, fraction = '', half, zone = ''] = TIME.exec(text) ?? [];
  if (!day || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hours;
  const offset = /^[+-]/.test(zone)
    ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
    : zone && 'Z';
  return `${day}T${pad(hour)}:${pad(minutes)}:${pad(seconds)}${fraction}${offset}`;
}

const monthNumber = (name = ''): number =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

function format(year = '', month?: string | number, day?: string): string {
  // Two-digit years are 1969 to 2068, as in POSIX.
  const century = year.length === 4 ? '' : Number(year) < 69 ? '20' : '19';
  return `${century}${year}-${pad(month)}-${pad(day)}`;
}
