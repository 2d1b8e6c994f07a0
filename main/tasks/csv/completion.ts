// Whether a row says that its task is done.
import type { Layout } from '../../../shared/tasks/columns.ts';
import { fieldError } from './errors.ts';
import type { Row } from './table.ts';
import { IS_DONE, NOTHING, plain, STATUSES } from './vocabulary.ts';

const LOOKS_LIKE_DATE = /^(?![\d.,]+ ?%$|\d+[.,/]\d+$).*\d.*[-/. 年].*\d|^\d{8}/;
const isStatus = (header = ''): boolean => STATUSES.includes(plain(header));

/** For a share, such as 50% or 0.500. */
function isFull(text: string): boolean | undefined {
  const [, number = '', percent] =
    /^(\d+(?:[.,]\d+)?(?= ?(%))|[01][.,]\d+)(?: ?%)?$/.exec(text) ?? [];
  const share = Number(number.replace(',', '.')) / (percent ? 100 : 1);
  return number && share <= 1 ? share === 1 : undefined;
}

/** A status, a tick and a date may all say whether a task is done. Of those that agree, the date says most. */
export function completionOf(row: Row, cells: string[], { headers, places }: Layout): string {
  let [date, word, unknown, isOpen] = ['', '', '', false];
  for (const place of places.completed) {
    const text = cells[place]?.trim() ?? '';
    if (NOTHING.includes(text.toLowerCase())) continue;
    if (LOOKS_LIKE_DATE.test(text.slice(0, 40)) && !isStatus(headers[place])) date ||= text;
    else if (/^\d+$/.test(text) && isStatus(headers[place])) unknown = text;
    else {
      const isDone = isFull(text) ?? IS_DONE.get(plain(text));
      if (isDone) word = text;
      else if (isDone === false) isOpen = true;
      else unknown = text;
    }
  }
  if (isOpen && (date || word))
    throw fieldError(
      row,
      'completed',
      'one says that the task is done, and another that it is not',
    );
  // An unknown status is settled by any other column, even by a completion date that is empty.
  const tells = (place: number): boolean =>
    !isStatus(headers[place]) && cells[place]?.trim() !== unknown;
  if (unknown && !date && !word && !isOpen && !places.completed.some(tells))
    throw fieldError(
      row,
      'completed',
      `it is not known whether ${JSON.stringify(unknown.slice(0, 40))} means done`,
    );
  return date || (word && 'yes');
}
