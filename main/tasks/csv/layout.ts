// Which column means what. Where the headers do not settle it, the user is asked.
import { AppError } from '../../../shared/errors.ts';
import {
  type Choices,
  FIELD_NAMES,
  FIELDS,
  type Layout,
  type Status,
} from '../../../shared/tasks/columns.ts';
import { COLUMNS } from './columns.ts';
import { HEADERS, plain, TITLES } from './vocabulary.ts';

const MAX_LISTED = 30;
const ALL = Object.keys(HEADERS) as (keyof typeof HEADERS)[];

export const fieldOf = (header: string): keyof typeof HEADERS | undefined =>
  header.length > 40 ? undefined : ALL.find((field) => HEADERS[field].includes(plain(header)));

export const labelOf = ({ headers }: Pick<Layout, 'headers'>, place: number): string =>
  headers[place]?.slice(0, 60) || String(place + 1);

export function listTexts(texts: string[]): string {
  const more = texts.length > MAX_LISTED ? [`${texts.length - MAX_LISTED} more`] : [];
  const quote = (text: string): string => `"${text.slice(0, 60).replace(/\s+/g, ' ')}"`;
  return [...texts.slice(0, MAX_LISTED).map(quote), ...more].join(', ');
}

export const listColumns = (layout: Layout, places = [...layout.headers.keys()]): string =>
  listTexts(places.map((place) => labelOf(layout, place)));

/** Where every header is a field's own name, there is nothing to guess or to tell. */
export const hasOwnHeaders = ({ headers }: Layout): boolean =>
  headers.every((header) => (COLUMNS as readonly string[]).includes(header));

/** The user can answer this by choosing a column, or by leaving one out. */
export const question = (field: string, message: string): AppError =>
  new AppError('csv-columns', message, field);

export function layOut(headers: string[], choices: Choices): Layout {
  const fields = choices.hasHeader === false ? [] : headers.map(fieldOf);
  const places = Object.fromEntries(
    ALL.map((field) => [field, [...fields.keys()].filter((place) => fields[place] === field)]),
  ) as Layout['places'];
  const layout = { headers, places };
  const isCalled = (names: string[]) => (place: number) =>
    names.includes(plain(headers[place] ?? ''));
  if (places.description.some(isCalled(TITLES)))
    places.description = places.description.filter((place) => !isCalled(['description'])(place));
  // Our own names win over those of other tools.
  for (const field of ['due', 'priority'] as const)
    if (places[field].some(isCalled([field])))
      places[field] = places[field].filter(isCalled([field]));

  for (const field of FIELDS) {
    const choice = choices[field];
    if (choice === undefined) continue;
    const place = choice === null ? -1 : findColumn(layout, choice, field);
    for (const other of ALL)
      places[other] = places[other].filter(
        (one) => one !== place || choices[other as 'due'] !== undefined,
      );
    places[field] = choice === null ? [] : [place];
  }
  return layout;
}

function findColumn(layout: Layout, choice: string | number, field: string): number {
  const named =
    typeof choice === 'string'
      ? layout.headers.findIndex((header) => plain(header) === plain(choice))
      : -1;
  const place = named >= 0 ? named : Number(choice) - 1;
  if (place in layout.headers) return place;
  throw new AppError(
    'usage',
    `There is no column "${choice}". The columns are ${listColumns(layout)}.`,
    field,
  );
}

export function refuseUnsettled(layout: Layout): void {
  const { places } = layout;
  if (places.description.length === 0)
    throw question(
      'description',
      'There is no "description" column, and no other header says which one has the task’s name.',
    );
  for (const field of ['description', 'due', 'priority', 'id'] as const) {
    if (places[field].length < 2) continue;
    const what = field === 'id' ? 'id' : FIELD_NAMES[field];
    throw question(
      field,
      `More than one column could hold the task’s ${what}: ${listColumns(layout, places[field])}.`,
    );
  }
}

/** For the summary: which column became what, and which were not read. */
export function describeLayout(layout: Layout): string {
  const { headers, places } = layout;
  const read = FIELDS.filter((field) => places[field].length > 0).map(
    (field) => `${listColumns(layout, places[field])} as ${FIELD_NAMES[field]}`,
  );
  const ids = places.id.length > 0 ? [`${listColumns(layout, places.id)} as id`] : [];
  const used = new Set(Object.values(places).flat());
  const unread = [...headers.keys()].filter((place) => !used.has(place));
  return `Read ${[...read, ...ids].join('; ')}.${unread.length > 0 ? ` Not read: ${listColumns(layout, unread)}.` : ''}`;
}

export function describeStatuses(statuses: Status[]): string {
  const list = (isDone: boolean): string =>
    listTexts(statuses.filter((one) => one.isDone === isDone).map(({ text }) => text)) || 'none';
  return `Done: ${list(true)}. Open: ${list(false)}.`;
}
