// Which column says what is done, where no header that we know does.
import { chosenAsDone, isOpen, isStatus } from './completion.ts';
import { columnAt, type Contents, hasLetter, most, unreadColumns } from './contents.ts';
import { isDay } from './dates.ts';
import type { Table } from './table.ts';
import { HINTS, IS_DONE, plain, soundsDone, speaksOfDone, wordsOf } from './vocabulary.ts';

const MAX_STATUSES = 30;

export function guessDone(table: Table): void {
  const { places } = table.layout;
  const read = places.completed.map((place) => columnAt(table, place));
  const unread = unreadColumns(table).sort(
    (a, b) => Number(isCalledStatus(b)) - Number(isCalledStatus(a)) || b.filled - a.filled,
  );
  const [statuses, marks] = [unread.filter(holdsStatuses), unread.filter(mayMarkDone)];

  // The values that the user names show the column too.
  const isChosen = chosenAsDone(table.choices);
  const named = ({ texts }: Contents): number => (isChosen ? texts.filter(isChosen).length : 0);
  if (read.some(named)) return;
  const [holder] = [...statuses, ...marks, ...unread]
    .filter(named)
    .sort((a, b) => named(b) - named(a));

  const clear = holder ?? (read.length === 0 ? statuses.find(isClearlyStatus) : undefined);
  if (clear) places.completed = [clear.place];
  else if (read.length === 0) table.suggested.completed = [...statuses, ...marks][0]?.place;
  else if (read.every(({ texts }) => texts.every(isOpen))) {
    // Nothing is done by the columns that are read. A status among them outweighs any other.
    const hasStatus = read.some(({ header, filled }) => isStatus(header) && filled > 0);
    const rivals = hasStatus ? [] : statuses.filter(({ texts }) => texts.some(soundsDone));
    table.suggested.completed = [...rivals, ...marks.filter(isCalledDone)][0]?.place;
  }
}

const isPlainStatus = (text: string): boolean => HINTS.plainStatus.test(wordsOf(text));
const isCalledStatus = ({ header }: Contents): boolean => HINTS.status.test(header);
const isCalledDone = ({ header }: Contents): boolean =>
  (header === '%' || speaksOfDone(header)) && !HINTS.due.test(header);

/** A shop may be open or closed, and a cost fixed. */
const isClearlyStatus = (column: Contents): boolean =>
  isCalledStatus(column) || column.texts.some(isPlainStatus);

/** A few values, mostly short, of which one at least may mean done. */
const isShortList = ({ texts }: Contents): boolean =>
  texts.length <= MAX_STATUSES &&
  !most(texts, (text) => text.length > 40 || isDay(text)) &&
  !texts.every(isOpen);

function holdsStatuses(column: Contents): boolean {
  const { header, texts } = column;
  if (!isShortList(column) || !texts.some(hasLetter)) return false;
  if (isCalledStatus(column)) return true;
  const isKnown = (text: string): boolean =>
    IS_DONE.has(plain(text)) && !HINTS.tick.test(plain(text));
  // Among notes and labels, a word that sounds like a status proves little.
  if (HINTS.attribute.test(header)) return most(texts, isPlainStatus);
  return (
    texts.some(isPlainStatus) ||
    texts.some(soundsDone) ||
    (texts.length > 1 && most(texts, isKnown))
  );
}

/** Ticks, codes and dates mean whatever their header says, which we may not understand. */
function mayMarkDone(column: Contents): boolean {
  const { header, texts } = column;
  if (most(texts, isDay)) return isCalledDone(column);
  if (!isShortList(column)) return false;
  if (isCalledDone(column) || isCalledStatus(column)) return true;
  // A lone 1 is more often a count or a level than a tick.
  const areTicks = texts.every((text) => HINTS.tick.test(plain(text))) && String(texts) !== '1';
  return areTicks && !column.isConstant && !HINTS.attribute.test(header);
}
