// Parses in a process of its own, so that no file can stall main or take its memory. Main asks for
// one batch at a time, which keeps a fast parser from running far ahead of the database.
import { failed, type Result } from '../../../shared/errors.ts';
import type { Choices, Layout } from '../../../shared/tasks/columns.ts';
import { COLUMNS } from './columns.ts';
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
export type Answer = Result<Batch | null> & { layout?: Layout; passedOver?: number };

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

// The first message brings the request, and the port for all that follows (rule utility-after-ready).
process.parentPort.once('message', ({ data, ports: [port] }) => {
  const batches = readBatches(data as ParseRequest);
  const answer = (result: Result<Batch | null>): void =>
    port?.postMessage({
      ...result,
      layout: table?.layout,
      passedOver: table?.passedOver,
    } satisfies Answer);
  port?.on('message', () => {
    batches.next().then(
      ({ value }) => answer({ ok: true, value }),
      (error: unknown) => answer(failed(error)),
    );
  });
  port?.start();
});
