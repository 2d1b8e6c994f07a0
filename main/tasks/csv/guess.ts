// What the headers leave open, the columns' values may show. A clear case is used, and any other is
// put to the user.
import type { Field } from '../../../shared/tasks/columns.ts';
import { isStatus, meaningOf } from './completion.ts';
import { isDay } from './dates.ts';
import { listColumns, listTexts, question } from './layout.ts';
import { valuesAt } from './survey.ts';
import type { Table } from './table.ts';
import { HINTS, IS_DONE, plain, soundsDone } from './vocabulary.ts';

interface Column {
  place: number;
  header: string;
  /** Each value once. */
  texts: string[];
  filled: number;
  /** It has one value, in every row. */
  isConstant: boolean;
}

const MAX_STATUSES = 30;
/** A time such as 09:41, or 09:00:12. A machine wrote it down, and nobody chose it as a deadline. */
const STAMP = /\d:(?!59)\d[1-46-9]|:\d\d:(?!00|59)\d\d/;

const most = (texts: string[], test: (text: string) => boolean): boolean =>
  texts.filter(test).length * 2 > texts.length;
/** Also one that we cannot read: with a month in another language, or as a spreadsheet counts days. */
const mayBeDay = (text: string): boolean => isDay(text) || /\b20\d\d\b|^4\d{4}$/.test(text);
const hasLetter = (text: string): boolean => /\p{L}/u.test(text);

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

function columnAt({ layout, survey }: Table, place: number): Column {
  const values = valuesAt(survey, place);
  return {
    place,
    header: plain(layout.headers[place] ?? ''),
    texts: values.map(({ text }) => text),
    filled: values.reduce((sum, { count }) => sum + count, 0),
    isConstant: values[0]?.count === survey?.rows,
  };
}

/** Those that are not empty. */
function unreadColumns(table: Table): Column[] {
  const taken = [...Object.values(table.layout.places).flat(), ...Object.values(table.suggested)];
  return [...table.layout.headers.keys()]
    .filter((place) => !taken.includes(place))
    .map((place) => columnAt(table, place))
    .filter(({ filled }) => filled > 0);
}

function guessDone(table: Table): void {
  const { places } = table.layout;
  const read = places.completed.map((place) => columnAt(table, place));
  const unread = unreadColumns(table).sort(
    (a, b) => Number(isCalledStatus(b)) - Number(isCalledStatus(a)) || b.filled - a.filled,
  );

  // The values that the user names show the column too.
  const chosen = table.choices.doneValues?.map(plain) ?? [];
  const named = ({ texts }: Column): number =>
    texts.filter((text) => chosen.includes(plain(text))).length;
  if (read.some(named)) return;
  const likely = [...unread.filter(holdsStatuses), ...unread.filter(mayMarkDone), ...unread];
  const [holder] = likely.filter(named).sort((a, b) => named(b) - named(a));

  const status = holder ?? (read.length === 0 ? unread.find(holdsStatuses) : undefined);
  if (status) places.completed = [status.place];
  else if (read.length === 0) table.suggested.completed = unread.find(mayMarkDone)?.place;
  else if (read.every(marksNothing))
    table.suggested.completed = unread.find(
      (column) => holdsStatuses(column) && column.texts.some(soundsDone),
    )?.place;
}

const isCalledStatus = ({ header }: Column): boolean => HINTS.status.test(header);
const isOpen = (text: string): boolean => meaningOf(text, false) === 'open';
const marksNothing = ({ header, texts }: Column): boolean =>
  texts.every((text) => !isStatus(header) && isOpen(text));

/** A few short values, of which one at least may mean done. */
const isShortList = ({ texts }: Column): boolean =>
  texts.length <= MAX_STATUSES &&
  texts.every((text) => text.length <= 40 && !isDay(text)) &&
  !texts.every(isOpen);

function holdsStatuses(column: Column): boolean {
  const words = column.texts.map(plain);
  if (!isShortList(column) || !words.some(hasLetter)) return false;
  const isKnown = (word: string): boolean => IS_DONE.has(word) && !HINTS.tick.test(word);
  const isTelling = (word: string): boolean => soundsDone(word) || HINTS.underWay.test(word);
  return isCalledStatus(column) || words.some(isTelling) || most(words, isKnown);
}

/** Ticks, codes and dates mean whatever their header says, which we may not understand. */
function mayMarkDone(column: Column): boolean {
  const { header, texts } = column;
  const isCalledDone = header.split(' ').some(soundsDone) && !HINTS.due.test(header);
  if (most(texts, isDay)) return isCalledDone;
  if (!isShortList(column)) return false;
  if (isCalledDone || isCalledStatus(column)) return true;
  // A lone 1 is more often a count or a level than a tick.
  const areTicks = texts.every((text) => HINTS.tick.test(plain(text))) && String(texts) !== '1';
  return areTicks && !column.isConstant && !HINTS.attribute.test(header);
}

function guessDue(table: Table): void {
  const { places } = table.layout;
  if (places.due.some((place) => columnAt(table, place).filled > 0)) return;
  const columns = unreadColumns(table).filter(({ header }) => !HINTS.notDue.test(header));
  const called = columns.filter(
    ({ header, texts }) => HINTS.due.test(header) && texts.some(mayBeDay),
  );
  const others = columns.filter(
    ({ header, texts }) => !header.split(' ').some(soundsDone) && most(texts, isDay),
  );
  const [best] = [...called, ...others].filter(
    ({ header, texts }) =>
      !most(texts, (text) => STAMP.test(text)) || /\b(due|deadline)\b/.test(header),
  );
  if (best && best === called[0] && called.length === 1) places.due = [best.place];
  else table.suggested.due = best?.place;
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
