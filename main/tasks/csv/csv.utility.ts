// Parses in a process of its own, so that no file can stall main or take its memory. Main asks for
// one batch at a time, which keeps a fast parser from running far ahead of the database.
import { failed, type Result } from '../../../shared/errors.ts';
import type { Choices, Layout, Status } from '../../../shared/tasks/columns.ts';
import { COLUMNS } from './columns.ts';
import { statusesOf } from './completion.ts';
import type { DateOrder } from './dates.ts';
import { readTaskPieces } from './read.ts';
import type { Table } from './table.ts';

export interface ParseRequest {
  path: string;
  dateOrder?: DateOrder;
  choices?: Choices;
}

/** `json` is what stageImportBatch takes. As one string, it passes through main at no cost. */
export interface Batch {
  json: string;
  count: number;
  fraction: number;
}

/** With what is known of the file by then, which a question about it needs too. */
export type Answer = Result<Batch | null> & {
  layout?: Layout;
  passedOver?: number;
  statuses?: Status[];
};

const BATCH_ROWS = 4000;
const BATCH_CHARACTERS = 1_000_000;
let table: Table | undefined;

async function* readBatches({ path, ...options }: ParseRequest): AsyncGenerator<Batch, null> {
  let fraction = 0;
  let rows: unknown[] = [];
  let characters = 0;
  const batch = (): Batch => ({ json: JSON.stringify(rows), count: rows.length, fraction });
  const pieces = readTaskPieces(path, {
    ...options,
    onTable: (found) => (table = found),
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
  return null;
}

async function nextAnswer(batches: AsyncGenerator<Batch, null>): Promise<Answer> {
  const result = await batches.next().then(({ value }) => ({ ok: true as const, value }), failed);
  const tellsOfStatuses = result.ok
    ? !result.value && table?.survey
    : result.error.field === 'completed';
  const statuses = table && tellsOfStatuses ? await statusesOf(table) : undefined;
  return { ...result, layout: table?.layout, passedOver: table?.passedOver, statuses };
}

// The first message brings the request, and the port for all that follows (rule utility-after-ready).
process.parentPort.once('message', ({ data, ports: [port] }) => {
  const batches = readBatches(data as ParseRequest);
  port?.on(
    'message',
    () =>
      void nextAnswer(batches)
        .catch(failed)
        .then((answer) => port.postMessage(answer)),
  );
  port?.start();
});
