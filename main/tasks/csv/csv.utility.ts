// Parses in a process of its own, so that no file can stall main or take its memory. Main asks for
// one batch at a time, which keeps a fast parser from running far ahead of the database.
import { failed, type Result } from '../../../shared/errors.ts';
import type { Choices, Layout, Status } from '../../../shared/tasks/columns.ts';
import { COLUMNS } from './columns.ts';
import { statusesOf } from './completion.ts';
import type { DateOrder } from './dates.ts';
import { question } from './layout.ts';
import { previewsOf } from './preview.ts';
import { openCsv, readTasksOf } from './read.ts';
import { findTable, isOwnExport, type Table, tableByHeaders } from './table.ts';
import type { TextFile } from './text.ts';

export interface ParseRequest {
  path: string;
  dateOrder?: DateOrder;
  choices?: Choices;
  /** The user is shown the import first. So with no `choices` yet, any file but our export is a question. */
  showsFirst?: boolean;
}

export type Order = ParseRequest | { path: string; choices: Choices<number>; isPreview: boolean };

/** `json` is what stageImportBatch takes. As one string, it passes through main at no cost. */
export interface Batch {
  json: string;
  count: number;
  fraction: number;
}

/** What is known of the file by the time of an answer. A question about it needs that too. */
export interface Findings {
  layout?: Layout;
  passedOver?: number;
  longRow?: number;
  statuses?: Status[];
}

export type Answer = Result<Batch | null> & Findings;

const BATCH_ROWS = 4000;
const BATCH_CHARACTERS = 1_000_000;
// A process serves one file: once for an import, or at each change of a preview.
let opening: Promise<TextFile> | undefined;
let table: Table | undefined;

async function* read(order: Order): AsyncGenerator {
  const file = await (opening ??= openCsv(order.path));
  yield* 'isPreview' in order ? previewsOf(file, order.choices) : readBatches(file, order);
  return null;
}

async function* readBatches(file: TextFile, request: ParseRequest): AsyncGenerator<Batch> {
  if (request.showsFirst && !request.choices) {
    table = await tableByHeaders(file);
    if (!isOwnExport(table)) throw question('', 'Check how this file is read.');
  }
  table = await findTable(file, request.choices);
  let fraction = 0;
  let rows: unknown[] = [];
  let characters = 0;
  const batch = (): Batch => ({ json: JSON.stringify(rows), count: rows.length, fraction });
  const pieces = readTasksOf(table, {
    dateOrder: request.dateOrder,
    onProgress: (done) => (fraction = done),
  });

  for await (const tasks of pieces) {
    for (const task of tasks) {
      rows.push(COLUMNS.map((column) => task[column]));
      characters += task.description.length;
      if (rows.length < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
      yield batch();
      rows = [];
      characters = 0;
    }
  }
  yield batch();
}

async function nextAnswer(items: AsyncGenerator): Promise<Result<unknown> & Findings> {
  const result = await items
    .next()
    .then(({ value }) => ({ ok: true as const, value: value as unknown }), failed);
  const isAboutStatuses = result.ok
    ? !result.value && table?.survey
    : result.error.field === 'completed';
  const statuses = table && isAboutStatuses ? await statusesOf(table) : undefined;
  const { layout, passedOver, longRow } = table ?? {};
  return { ...result, layout, passedOver, longRow, statuses };
}

// A message brings an order, and the port for all that follows (rule utility-after-ready).
process.parentPort.on('message', ({ data, ports: [port] }) => {
  const items = read(data as Order);
  port?.on(
    'message',
    () =>
      void nextAnswer(items)
        .catch(failed)
        .then((answer) => port.postMessage(answer)),
  );
  port?.on('close', () => void items.return(null));
  port?.start();
});
