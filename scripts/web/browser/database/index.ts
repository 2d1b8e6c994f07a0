// The database worker. It takes the calls of all tabs itself, so it goes on while its own page hangs.
import './async-context.ts';
import { STORAGE_FULL } from '../errors.ts';
import {
  type Call,
  channelsOf,
  type FromWorker,
  type Reply,
  type Result,
  type ToWorker,
} from '../messages.ts';
import { enqueueCall, failed, ownsTransaction, queries, topLevel } from './app.ts';
import type { Database } from './driver.ts';
import { explain, openDatabase } from './open.ts';
import type { Receipts } from './receipts.ts';
import { pool, sqlite } from './sqlite.ts';

/** Two versions take turns, and each must get some of its calls done. */
const SHORTEST_TERM_MS = 250;

const tell = (message: FromWorker): void => postMessage(message);
let close = (): void => {};

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'close') return close();
  openDatabase(data.storageName)
    .then((opened) => serve(opened, data))
    .catch((error: unknown) => {
      const message = `The app cannot open its data: ${failed(error).error.message}`;
      const explained = explain(error);
      tell({
        type: 'failed',
        error: explained ? failed(explained).error : { code: 'database-error', message },
      });
    });
});

function serve(
  { db, receipts }: { db: Database; receipts: Receipts },
  { storageName, version }: { storageName: string; version: string },
): void {
  const term = crypto.randomUUID();
  const channels = channelsOf(storageName);
  const [calls, terms] = [
    new BroadcastChannel(channels.calls),
    new BroadcastChannel(channels.terms),
  ];
  const running = new Set<Call>();
  let unanswered = 0;
  let isClosing = false;

  function take(call: Call): void {
    if (call.term !== term) return terms.postMessage(term);
    // Its own queries may need another schema, so that tab starts a worker of its own.
    if (call.version !== version) return void setTimeout(close, SHORTEST_TERM_MS);
    if (isClosing && !db.inTransaction) return; // The next worker gets it again.
    unanswered++;
    const earlier = receipts.find(call);
    enqueueCall(
      () => db.inTransaction,
      async () => {
        reply(call, earlier ?? (await run(call)));
        unanswered--;
        closeIfIdle();
      },
    );
  }

  async function run(call: Call): Promise<Result> {
    running.add(call);
    const result = await perform(db, call);
    running.delete(call);
    receipts.noteResult(call, result);
    return result;
  }

  function closeIfIdle(): void {
    if (!isClosing || unanswered > 0 || !db.isOpen || db.inTransaction) return;
    calls.close();
    db.close();
    pool.pauseVfs();
    receipts.close();
    tell({ type: 'closed' });
  }

  function noteCommit(): number {
    receipts.noteCommit(running);
    return 0; // The commit may go on.
  }

  close = () => {
    isClosing = true;
    closeIfIdle();
  };
  sqlite.capi.sqlite3_commit_hook(db.handle.pointer, noteCommit, 0);
  calls.onmessage = ({ data }: MessageEvent<Call>) => take(data);
  terms.postMessage(term);
  tell({ type: 'opened' });
}

async function perform(db: Database, { name, input }: Call): Promise<Result> {
  try {
    const query = Object.hasOwn(queries, name) ? queries[name] : undefined;
    if (!query) throw new Error(`The web edition has no query "${name}".`);
    return { ok: true, value: await query(db, input) };
  } catch (error) {
    const explained = explain(error);
    if (!explained) console.error(`The query ${name} failed:`, error);
    const result = failed(explained ?? error);
    tidyUp(db, result.error.code);
    return result;
  }
}

function tidyUp(db: Database, code: string): void {
  try {
    // Later writes would join a transaction that nobody is going to commit.
    if (db.inTransaction && ownsTransaction() && !topLevel.hasOpenTransaction) db.exec('ROLLBACK');
    // The failed write's pages are in the log, where they would keep the storage full.
    if (code === STORAGE_FULL.code) db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  } catch (error) {
    explain(error); // The first error is the one that matters, and this must not explain the next.
  }
}

const tabs = new Map<string, BroadcastChannel>();

function reply({ tab, id }: Call, result: Result): void {
  const channel = tabs.get(tab) ?? new BroadcastChannel(tab);
  tabs.set(tab, channel);
  try {
    channel.postMessage({ id, result } satisfies Reply);
  } catch (error) {
    channel.postMessage({ id, result: failed(error) } satisfies Reply); // The value cannot be cloned.
  }
}
