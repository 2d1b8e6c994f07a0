import { AsyncLocalStorage } from 'node:async_hooks';
import type { Database } from 'node-sqlite3-wasm';
import { nextChange, type Scope, topLevel, wakeWaiting } from './turns.ts';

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
