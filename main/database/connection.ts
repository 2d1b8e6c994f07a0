// Transactions. Async queries share one connection, so whatever runs while a transaction is open would
// become a part of it. Calls therefore take turns.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import type { Database } from 'node-sqlite3-wasm';

/** The one connection, which lives in the database worker. */
export type Connection = Database;

const OUTERMOST = { begin: 'BEGIN IMMEDIATE', commit: 'COMMIT', rollback: 'ROLLBACK' };
const NESTED = {
  begin: 'SAVEPOINT nested',
  commit: 'RELEASE nested',
  rollback: 'ROLLBACK TO nested; RELEASE nested',
};
const currentScope = new AsyncLocalStorage<Scope>();

/** All of `work` or none of it. It may be async, and then other calls wait. Transactions may nest. */
export function transaction<Value>(db: Connection, work: () => Value): Value {
  const scope = currentScope.getStore();
  const parent = scope && !scope.isOver ? scope : topLevel;
  if (!parent.hasOpenTransaction) return runTransaction(db, work, parent);
  // Only a function that is known to give a promise can be put off.
  if (work.constructor.name === 'AsyncFunction')
    return nextChange().then(() => transaction(db, work)) as Value;
  throw new Error('Another transaction is open. Pass an async function, which waits for its turn.');
}

function runTransaction<Value>(db: Connection, work: () => Value, parent: Scope): Value {
  const sql = parent === topLevel ? OUTERMOST : NESTED;
  const scope: Scope = {};
  function leave(): void {
    scope.isOver = true;
    parent.hasOpenTransaction = false;
    wakeWaiting();
  }
  function commit<Result>(result: Result): Result {
    db.exec(sql.commit);
    leave();
    return result;
  }
  function rollBack(error: unknown): never {
    leave();
    // After some errors, such as a full disk, SQLite has rolled back already.
    if (db.inTransaction) db.exec(sql.rollback);
    throw error;
  }

  db.exec(sql.begin);
  parent.hasOpenTransaction = true;
  try {
    const value = currentScope.run(scope, work);
    if (!isThenable(value)) return commit(value);
    return Promise.resolve(value).then(commit).catch(rollBack) as Value;
  } catch (error) {
    return rollBack(error);
  }
}

/** An ORM's query is often one, and no promise. */
const isThenable = (value: unknown): boolean =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';

export function schemaVersion(db: Connection): number {
  return Number(db.get('PRAGMA user_version')?.user_version);
}

/** A transaction, or all that is outside of one. */
interface Scope {
  isOver?: boolean;
  hasOpenTransaction?: boolean;
}

/** So that a query which awaits for long, or awaits a later call, does not stop the app. */
const TURN_MS = 500;

export const topLevel: Scope = {};
const currentCall = new AsyncLocalStorage<object>();
const calls = new Set<object>();
const sleepers: (() => void)[] = [];
let queue: Promise<unknown> = Promise.resolve();
/** The call that has begun the open transaction. */
let owner: object | undefined;

const nextChange = (): Promise<void> => new Promise((wake) => sleepers.push(wake));
const wakeWaiting = (): void => sleepers.splice(0).forEach((wake) => wake());
export const ownsTransaction = (): boolean => owner === currentCall.getStore();

/** Calls run in order, one at a time. A slow one gives up its turn, but not inside a transaction. */
export function enqueueCall(isInTransaction: () => boolean, work: () => Promise<void>): void {
  queue = queue.then(async () => {
    // A bare BEGIN whose call has ended holds nobody up: its COMMIT is a later call.
    while (topLevel.hasOpenTransaction || (calls.size > 0 && isInTransaction())) {
      await nextChange();
      await setImmediate(); // A waiting transaction of an earlier call goes first.
    }
    await takeTurn(work);
  });
}

function takeTurn(work: () => Promise<void>): Promise<void> {
  const call = {};
  calls.add(call);
  return new Promise((endTurn) => {
    const timer = setTimeout(endTurn, TURN_MS);
    void currentCall.run(call, work).finally(() => {
      clearTimeout(timer);
      calls.delete(call);
      wakeWaiting();
      endTurn();
    });
  });
}

/** Before each statement, since one of a call that has given up its turn cannot be made to wait. */
export function refuseOutOfTurn(isInTransaction: boolean): void {
  if (!isInTransaction) owner = currentCall.getStore();
  else if (owner && calls.has(owner) && !ownsTransaction())
    throw new Error(
      'Another call began a transaction while this one awaited. Put these statements in `transaction(db, async () => …)`, which waits for its turn.',
    );
}
