// SQLite is synchronous, so it gets a thread of its own. No `electron` here (rule worker-no-electron).
import './put-off-optimizing.ts';
import { parentPort, workerData } from 'node:worker_threads';
import { type AppError, failed } from '../../shared/errors.ts';
import { backUpIfDue } from './backups.ts';
import type { Reply, Request } from './client.ts';
import { type Connection, enqueueCall, ownsTransaction, topLevel } from './connection.ts';
import { explainStorageError } from './explain.ts';
import { migrations } from './migrations.ts';
import { openDatabase } from './open.ts';
import { queries } from './queries.ts';
import { findSoundBackup, isIntact, replaceDatabase } from './restore.ts';

const file = workerData as string;
let db: Connection | undefined;

const connection = (): Connection => (db ??= openDatabase(file, migrations));
const isInTransaction = (): boolean => Boolean(db?.isOpen && db.inTransaction);

function close(): void {
  const open = db;
  db = undefined;
  open?.close();
}

/** What the shell itself asks of the worker. */
const upkeep = {
  close,
  'storage:backUp': (keep: number) => backUpIfDue(connection(), file, keep),
  'storage:findBackup': () => findSoundBackup(file, migrations.length),
  'storage:replace'(backup: string | undefined) {
    close();
    return replaceDatabase(file, backup);
  },
};

function perform({ name, input }: Request): unknown {
  if (Object.hasOwn(upkeep, name)) return upkeep[name as keyof typeof upkeep](input as never);
  const query = queries[name as keyof typeof queries] as (
    db: Connection,
    input: unknown,
  ) => unknown;
  return query(connection(), input);
}

/** Tidies up after a failed call. Returns the error to report, unless it is a mistake in a query. */
function afterFailure(error: unknown): AppError | undefined {
  const explained = explainStorageError(error, file);
  try {
    // Later writes would join a transaction that nobody is going to commit.
    if (isInTransaction() && ownsTransaction() && !topLevel.hasOpenTransaction)
      db?.exec('ROLLBACK');
    // The failed write's pages are in the log, where they would keep the disk full.
    if (explained?.code === 'disk-full') db?.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    // SQLite words it alike if the damaged file is one that the query has attached.
    if (explained?.code === 'database-corrupt' && db && isIntact(db)) return undefined;
  } catch {
    // The first error is the one that matters.
  }
  return explained;
}

const send = (reply: Reply): void => parentPort?.postMessage(reply);

async function answer(request: Request): Promise<void> {
  try {
    send({ id: request.id, result: { ok: true, value: await perform(request) } });
  } catch (error) {
    const explained = afterFailure(error);
    const stack = !explained && error instanceof Error ? error.stack : undefined;
    send({ id: request.id, result: failed(explained ?? error), stack });
  }
}

parentPort?.on('message', (request: Request) =>
  enqueueCall(isInTransaction, () => answer(request)),
);
