// Whether a row says that its task is done. A status, a tick, a share and a date may all do so.
import type { Choices, Status } from '../../../shared/tasks/columns.ts';
import { fieldError } from './errors.ts';
import { surveyOf, textsAt, valuesAt } from './survey.ts';
import type { Row, Table } from './table.ts';
import { IS_DONE, NOTHING, plain, soundsDone, STATUSES } from './vocabulary.ts';

/** A cell that is not empty. */
interface Sign {
  text: string;
  meaning: 'date' | 'done' | 'open' | 'unknown';
}

const LOOKS_LIKE_DATE =
  /^(?![\d.,]+( ?%|E[+-]\d+)$|\d+([.,]| ?\/ ?| of )\d+$).*\d.*[-/. 年].*\d|^\d{8}/i;
const SHARE = /^\d+([.,]\d+)? ?%$|^[01][.,]\d+$|^\d([.,]\d+)?E[+-]\d+$/i;
export const UNKNOWN = 'it is not known whether';
/** The `cause` of a refusal that the user can settle by saying which statuses mean done. */
export const UNKNOWN_STATUS = Symbol('unknown status');

export const isStatus = (header = ''): boolean => STATUSES.includes(plain(header));
const isWord = ({ text, meaning }: Sign): boolean => meaning !== 'date' && !SHARE.test(text);

function meaningOf(text: string, isOfStatus: boolean): Sign['meaning'] {
  if (!isOfStatus && LOOKS_LIKE_DATE.test(text.slice(0, 40))) return 'date';
  if (SHARE.test(text)) {
    const share = Number.parseFloat(text.replace(',', '.')) / (text.endsWith('%') ? 100 : 1);
    if (share <= 1) return share === 1 ? 'done' : 'open';
  }
  const isDone = isOfStatus && /^\d+$/.test(text) ? undefined : IS_DONE.get(plain(text));
  if (isDone === undefined) return 'unknown';
  return isDone ? 'done' : 'open';
}

export const isOpen = (text: string): boolean => meaningOf(text, false) === 'open';

/** Tests whether the user has named a status as done. Undefined if they have not been heard on that. */
export function chosenAsDone({ doneValues }: Choices): ((text: string) => boolean) | undefined {
  const chosen = doneValues?.map(plain);
  return chosen && ((text) => chosen.includes(plain(text)));
}

function signReader({ layout }: Table): (cells: string[]) => Sign[] {
  const columns = layout.places.completed.map((at) => [at, isStatus(layout.headers[at])] as const);
  return (cells) =>
    columns
      .map(([place, isOfStatus]) => ({ text: cells[place]?.trim() ?? '', isOfStatus }))
      .filter(({ text }) => !NOTHING.includes(text.toLowerCase()))
      .map(({ text, isOfStatus }) => ({ text, meaning: meaningOf(text, isOfStatus) }));
}

/** Returns a reader for each row in turn, which gives a date, "yes" or nothing. */
export function completionReader(table: Table): (row: Row, cells: string[]) => string {
  const signsIn = signReader(table);
  const isChosen = chosenAsDone(table.choices);
  const isOpenWithoutDate = trustInSilence(table);
  const hadDate = new Map<string, boolean>();

  return (row, cells) => {
    const signs = signsIn(cells);
    const [date, done, open, unknown] = ['date', 'done', 'open', 'unknown'].map(
      (wanted) => signs.find(({ meaning }) => meaning === wanted)?.text,
    );
    // What the user has said of a status stands above all else.
    if (isChosen && signs.some(({ text }) => isChosen(text))) return date ?? 'yes';
    if (isChosen && signs.some(isWord)) return '';

    const refuse = (problem: string): Error => fieldError(row, 'completed', problem);
    if (open && (date || done))
      throw refuse('one says that the task is done, and another that it is not');
    if (unknown && !open && !done) {
      // The completion date settles it, if it does so alike in every row of this status.
      const status = JSON.stringify(unknown.slice(0, 40));
      if (!date && !isOpenWithoutDate(unknown))
        throw Object.assign(refuse(`${UNKNOWN} ${status} means done`), { cause: UNKNOWN_STATUS });
      if (hadDate.get(unknown) === !date)
        throw refuse(`${status} has a completion date in some rows, and none in others`);
      hadDate.set(unknown, Boolean(date));
    }
    return date ?? (done ? 'yes' : '');
  };
}

/**
 * Beside an empty completion date, "QA" is open. That says nothing if the file never fills the date
 * in, and all its statuses are in a language that we do not know.
 */
function trustInSilence({ layout, survey }: Table): (status: string) => boolean {
  const { headers, places } = layout;
  const others = places.completed.filter((place) => !isStatus(headers[place]));
  const isTrusted =
    places.completed.length > 1 &&
    others.length > 0 &&
    (textsAt(survey, others).length > 0 ||
      textsAt(survey, places.completed).some((text) => IS_DONE.has(plain(text))));
  return (status) => isTrusted && !soundsDone(status);
}

/** The words in the columns that say what is done, and how each is read. None if they are too many. */
export async function statusesOf(table: Table): Promise<Status[]> {
  const { headers, places } = table.layout;
  if (places.completed.length === 0) return [];
  const survey = await surveyOf(table);
  const signsIn = signReader(table);
  const isChosen = chosenAsDone(table.choices);
  const statuses = new Map<string, Status>();
  for (const place of places.completed) {
    for (const { text, count, record } of valuesAt(survey, place)) {
      const meaning = meaningOf(text, isStatus(headers[place]));
      if (!isWord({ text, meaning })) continue;
      if (survey.columns[place]?.hasMore) return [];
      const isKnown = meaning !== 'unknown';
      const signs = isKnown ? [{ meaning }] : signsIn(record.cells);
      const isDone =
        isChosen?.(text) ??
        signs.some((sign) => sign.meaning === 'done' || sign.meaning === 'date');
      const status = statuses.get(plain(text)) ?? { text, count: 0, isDone, isKnown };
      statuses.set(plain(text), { ...status, count: Math.max(status.count, count) });
    }
  }
  return [...statuses.values()];
}
