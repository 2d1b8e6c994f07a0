// A trial of an import, by the same reader, so that what is shown is what would be stored.
import { AppError, failed } from '../../../shared/errors.ts';
import { type Choices, FIELDS, type Preview } from '../../../shared/tasks/columns.ts';
import { statusesOf, UNKNOWN_STATUS } from './completion.ts';
import { readTasksOf } from './read.ts';
import { surveyOf, textsAt } from './survey.ts';
import { findTable, type Table } from './table.ts';
import type { TextFile } from './text.ts';

const TASKS_SHOWN = 5;
const SAMPLES = 3;
const REPORT_MS = 300;

/** The first preview comes after the file's first piece, and the last once all of it has been tried. */
export async function* previewsOf(
  file: TextFile,
  choices: Choices<number>,
): AsyncGenerator<Preview> {
  const table = await findTable(file, choices);
  const preview = await describe(table, choices);
  let reported = -Infinity;
  try {
    for await (const tasks of readTasksOf(table)) {
      preview.tasks.push(...tasks.slice(0, TASKS_SHOWN - preview.tasks.length));
      preview.total += tasks.length;
      preview.done += tasks.filter(({ completed }) => completed).length;
      if (performance.now() - reported < REPORT_MS || !isLarge(file)) continue;
      reported = performance.now();
      yield structuredClone(preview);
    }
    yield { ...preview, passedOver: table.passedOver, longRow: table.longRow, isFinal: true };
  } catch (error) {
    const proposal = propose(error, table, preview);
    if (proposal) yield* previewsOf(file, { ...choices, ...proposal });
    else yield { ...preview, problem: failed(error).error, isFinal: true };
  }
}

/** A smaller file is tried to its end before anyone could read a first report. */
const isLarge = ({ bytes }: TextFile): boolean => bytes > 200_000;

async function describe(table: Table, choices: Choices<number>): Promise<Preview> {
  const survey = await surveyOf(table);
  const samplesAt = (place: number): string[] =>
    textsAt(survey, [place])
      .slice(0, SAMPLES)
      .map((text) => text.slice(0, 60));
  return {
    choices,
    layout: table.layout,
    hasHeader: table.headerRow > 0,
    samples: table.layout.headers.map((_header, place) => samplesAt(place)),
    statuses: await statusesOf(table),
    tasks: [],
    total: 0,
    done: 0,
    passedOver: 0,
    isFinal: false,
  };
}

/** Where the command line would ask, the dialog shows the likeliest answer, for the user to check. */
function propose(
  error: unknown,
  { layout, suggested }: Table,
  { choices, statuses }: Preview,
): Choices<number> | undefined {
  if (!(error instanceof AppError) || error.code !== 'csv-columns') return undefined;
  const field = FIELDS.find((one) => one === error.field);
  if (!field) return undefined;
  const place = field === 'type' ? layout.places.type[0] : suggested[field];
  if (place !== undefined && choices[field] === undefined) return { [field]: place + 1 };
  if (error.cause !== UNKNOWN_STATUS || choices.doneValues || statuses.length === 0)
    return undefined;
  return { doneValues: statuses.filter(({ isDone }) => isDone).map(({ text }) => text) };
}
