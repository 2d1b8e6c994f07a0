// SQLite is synchronous, so it gets a thread of its own. No `electron` here (rule worker-no-electron).
import './put-off-optimizing.ts';
import { parentPort, workerData } from 'node:worker_threads';
import { failed } from '../../shared/errors.ts';
import type { Reply, Request } from './client.ts';
import type { Connection } from './connection.ts';
import { explainStorageError } from './explain.ts';
import { migrations } from './migrations.ts';
import { openDatabase } from './open.ts';
import { queries } from './queries.ts';
import { enqueueCall } from './turns.ts';

const file = workerData as string;
let db: Connection | undefined;

function perform({ name, input }: Request): unknown {
  if (name === 'close') return db?.close();
  db ??= openDatabase(file, migrations);
  const query = queries[name] as (db: Connection, input: unknown) => unknown;
  return query(db, input);
}

const send = (reply: Reply): void => parentPort?.postMessage(reply);

async function answer(request: Request): Promise<void> {
  try {
    send({ id: request.id, result: { ok: true, value: await perform(request) } });
  } catch (error) {
    const explained = explainStorageError(error, file);
    const stack = !explained && error instanceof Error ? error.stack : undefined;
    send({ id: request.id, result: failed(explained ?? error), stack });
  }
}

const isInTransaction = (): boolean => Boolean(db?.isOpen && db.inTransaction);

parentPort?.on('message', (request: Request) =>
  enqueueCall(isInTransaction, () => answer(request)),
);
