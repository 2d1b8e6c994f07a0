// What import and export have in common: one at a time in all tabs, progress, and Cancel.
import type { WebContents } from 'electron';
import type { Shell } from '../../main/shell.ts';
import { pending } from '../../main/tasks/csv/pending.ts';
import type { Transferring } from '../../main/tasks/csv/transfer.ts';
import { AppError, failed } from '../../shared/errors.ts';

const LOCK = `${import.meta.env.BASE_URL} transfer`;

export async function transfer(
  { database, emit, emitTo }: Shell,
  caller: WebContents | undefined,
  words: { running: string; failed: string },
  work: (context: Transferring) => Promise<string>,
): Promise<void> {
  const { onTransfer } = emitTo(caller).tasks;
  const onProgress = (fraction: number): void =>
    onTransfer({ state: 'running', message: words.running, fraction });

  async function discardUnfinished(): Promise<void> {
    while (await database.run('discardImportBatch'));
  }

  async function run(lock: Lock | null): Promise<string> {
    if (!lock) throw new AppError('busy', 'Another import or export is still running.');
    const controller = new AbortController();
    onProgress(0);
    // A tab may have closed in the middle of an import.
    const done = discardUnfinished().then(() =>
      work({ database, signal: controller.signal, onProgress }),
    );
    pending.transfer = { controller, done };
    try {
      return await done;
    } finally {
      pending.transfer = undefined;
      await discardUnfinished().catch(() => {}); // Those rows are hidden, and the next transfer tries again.
    }
  }

  try {
    const message = await navigator.locks.request(LOCK, { ifAvailable: true }, run);
    emit.tasks.onChanged();
    onTransfer({ state: 'done', message });
  } catch (error) {
    const { code, message: cause } = failed(error).error;
    const message = `${words.failed} ${cause}`;
    onTransfer({ state: code === 'cancelled' ? 'done' : 'failed', message });
    throw new AppError(code, message);
  }
}
