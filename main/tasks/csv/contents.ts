// A column as the guesses see it.
import { valuesAt } from './survey.ts';
import type { Table } from './table.ts';
import { plain } from './vocabulary.ts';

export interface Contents {
  place: number;
  header: string;
  /** Each value once. */
  texts: string[];
  filled: number;
  /** It has one value, in every row. */
  isConstant: boolean;
}

export const most = (texts: string[], test: (text: string) => boolean): boolean =>
  texts.filter(test).length * 2 > texts.length;

export const hasLetter = (text: string): boolean => /\p{L}/u.test(text);

export function columnAt({ layout, survey }: Table, place: number): Contents {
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
export function unreadColumns(table: Table): Contents[] {
  const taken = [...Object.values(table.layout.places).flat(), ...Object.values(table.suggested)];
  return [...table.layout.headers.keys()]
    .filter((place) => !taken.includes(place))
    .map((place) => columnAt(table, place))
    .filter(({ filled }) => filled > 0);
}
