// What import and export have in common: one at a time, progress in every window, and Cancel.
import { basename } from 'node:path';
import { AppError, failed } from '../../../shared/errors.ts';
import { countOf } from '../../../shared/tasks/task.ts';
import type { Client } from '../../database/client.ts';
import { emit } from '../../ipc/channels.ts';
import { log } from '../../log.ts';
import { beforeExit } from '../../quit.ts';
import { cancelTransfer, pending } from './pending.ts';

export interface Transferring {
  database: Client;
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

const WORDS = {
  import: { running: 'Importing', failed: 'Nothing was imported from' },
  export: { running: 'Exporting to', failed: 'Nothing was exported to' },
};

let tidying: Promise<void> | undefined;

/** Once, as the app starts. */
export function prepareTransfers(database: Client): void {
  tidy(database); // The last run may have been killed in an import.
  beforeExit(async () => {
    cancelTransfer();
    await Promise.allSettled([pending.transfer?.done]);
  });
}

export async function transfer(
  kind: keyof typeof WORDS,
  path: string,
  database: Client,
  work: (context: Transferring) => Promise<string>,
  /** The codes of the errors that the caller will put to the user as a question. */
  questions: string[] = [],
): Promise<string> {
  if (pending.transfer) throw new AppError('busy', 'Another import or export is still running.');
  const controller = new AbortController();
  const onProgress = (fraction: number): void =>
    emit.tasks.onTransfer({
      state: 'running',
      message: `${WORDS[kind].running} ${basename(path)}…`,
      fraction,
    });

  async function run(): Promise<string> {
    onProgress(0);
    await tidying;
    controller.signal.throwIfAborted();
    return work({ database, signal: controller.signal, onProgress });
  }

  const done = run();
  pending.transfer = { controller, done };
  try {
    const summary = await done;
    emit.tasks.onChanged();
    emit.tasks.onTransfer({ state: 'done', message: summary });
    return summary;
  } catch (error) {
    const { code, message: cause, field } = failed(error).error;
    const message = `${WORDS[kind].failed} ${basename(path)}. ${cause}`;
    const isQuestion = questions.includes(code);
    if (isQuestion)
      emit.tasks.onTransfer({
        state: 'asking',
        message: `Importing ${basename(path)} waits for an answer.`,
      });
    else emit.tasks.onTransfer({ state: code === 'cancelled' ? 'done' : 'failed', message });
    tidy(database);
    if (code === 'disk-full') await tidying; // Or a job would quit, and leave the disk full.
    throw new AppError(code, isQuestion ? cause : message, field);
  } finally {
    pending.transfer = undefined;
  }
}

/** Deletes what an unfinished import has staged. Those rows are hidden, so this can take its time. */
function tidy(database: Client): void {
  async function discard(): Promise<void> {
    while (await database.run('discardImportBatch'));
  }
  tidying = Promise.resolve(tidying)
    .then(discard)
    .catch((error: unknown) =>
      log.info('Tidying up after an import was put off:', failed(error).error.message),
    );
}

/** @public Released under this path. */
export { cancelTransfer, countOf };
