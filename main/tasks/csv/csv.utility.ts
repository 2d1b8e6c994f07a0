// Parses in a process of its own, so that no file can stall main or take its memory. Main asks for
// one batch at a time, which keeps a fast parser from running far ahead of the database.
import { failed, type Result } from '../../../shared/errors.ts';
import { COLUMNS } from './columns.ts';
import type { DateOrder } from './dates.ts';
import { readCsv } from './read.ts';

export interface ParseRequest {
  path: string;
  dateOrder?: DateOrder;
}

/** `json` is what stageImportBatch takes. As one string, it passes through main at no cost. */
export interface Batch {
  json: string;
  count: number;
  fraction: number;
}

const BATCH_ROWS = 4000;
const BATCH_CHARACTERS = 1_000_000;

async function* readBatches({ path, dateOrder }: ParseRequest): AsyncGenerator<Batch, null> {
  let fraction = 0;
  let rows: unknown[] = [];
  let characters = 0;
  const batch = (): Batch => ({ json: JSON.stringify(rows), count: rows.length, fraction });

  for await (const task of readCsv(path, { dateOrder, onProgress: (done) => (fraction = done) })) {
    rows.push(COLUMNS.map((column) => task[column]));
    characters += task.description.length;
    if (rows.length < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
    yield batch();
    rows = [];
    characters = 0;
  }
  yield batch();
  return null;
}

// The first message brings the request, and the port for all that follows (rule utility-after-ready).
process.parentPort.once('message', ({ data, ports: [port] }) => {
  const batches = readBatches(data as ParseRequest);
  const answer = (result: Result<Batch | null>): void => port?.postMessage(result);
  port?.on('message', () => {
    batches.next().then(
      ({ value }) => answer({ ok: true, value }),
      (error: unknown) => answer(failed(error)),
    );
  });
  port?.start();
});
