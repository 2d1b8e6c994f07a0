// What the headers leave open, the columns' values may show. A clear case is used, and any other is
// put to the user.
import type { Field } from '../../../shared/tasks/columns.ts';
import { columnAt, type Contents, hasLetter, most, unreadColumns } from './contents.ts';
import { isDay } from './dates.ts';
import { guessDone } from './guess-done.ts';
import { listColumns, listTexts, question } from './layout.ts';
import type { Table } from './table.ts';
import { HINTS, plain, speaksOfDone } from './vocabulary.ts';

/** A time such as 09:41, or 09:00:12. A machine wrote it down, and nobody chose it as a deadline. */
const STAMP = /\d:(?!59)\d[1-46-9]|:\d\d:(?!00|59)\d\d/;
/** As in 1.2.10. */
const OUTLINE = /^(\d\.\d\d?|\d\d\.\d)\.\d\d$/;
/** With a month in another language, or as a spreadsheet counts days. */
const UNREADABLE_DAY = /\b20\d\d\b|^4\d{4}$/;

/** Fills in the table's layout, and its suggestions. */
export function guessColumns(table: Table): void {
  const { places } = table.layout;
  for (const field of ['description', 'due', 'priority'] as const) {
    const filled = places[field].filter((place) => columnAt(table, place).filled > 0);
    if (filled.length > 0) places[field] = filled; // An empty column is no rival.
  }
  if (table.choices.completed === undefined) guessDone(table);
  if (table.choices.due === undefined) guessDue(table);
  if (table.choices.description === undefined) guessName(table);
}

export function refuseToGuess(table: Table): void {
  const looks: [Field, string][] = [
    ['completed', 'may say which tasks are done'],
    ['due', 'may hold the due days'],
  ];
  for (const [field, what] of looks) {
    const place = table.suggested[field];
    if (place === undefined) continue;
    const samples = listTexts(columnAt(table, place).texts.slice(0, 3));
    throw question(field, `Column ${listColumns(table.layout, [place])} ${what}: ${samples}.`);
  }
}

function guessDue(table: Table): void {
  const { places } = table.layout;
  if (places.due.some((place) => columnAt(table, place).filled > 0)) return;
  const columns = unreadColumns(table).filter(mayBeDue);
  const isCalled = ({ header }: Contents): boolean =>
    HINTS.due.test(header) || HINTS.day.test(header);
  const [best, rival] = columns.filter(isCalled);
  if (best && !rival && best.texts.every(isDay)) places.due = [best.place];
  else table.suggested.due = (best ?? columns[0])?.place;
}

function mayBeDue({ header, texts }: Contents): boolean {
  if (HINTS.notDue.test(header) && !/\b(due|deadline)$|\bdue date$/.test(header)) return false;
  const hasDay = texts.some((text) => isDay(text) || UNREADABLE_DAY.test(text));
  if (HINTS.due.test(header)) return hasDay;
  if (most(texts, (text) => STAMP.test(text) || OUTLINE.test(text))) return false;
  if (HINTS.day.test(header)) return hasDay;
  return most(texts, isDay) && !speaksOfDone(header);
}

function guessName(table: Table): void {
  const { places, headers } = table.layout;
  const unread = unreadColumns(table);
  const names = unread.filter(
    ({ texts, filled }) => texts.length > filled * 0.7 && most(texts, hasLetter),
  );
  const phrases = names.filter(({ texts }) => texts.some((text) => /\s|\p{Lo}/u.test(text)));
  const title = phrases.find(({ header }) => HINTS.name.test(header));
  // Beside a title, a column called "description" may well hold notes.
  const isNotes = (place: number): boolean => plain(headers[place] ?? '') === 'description';
  if (title && places.description.some(isNotes)) places.description.unshift(title.place);
  table.suggested.description =
    places.description[0] ?? (title ?? phrases[0] ?? names[0] ?? unread[0])?.place;
}
