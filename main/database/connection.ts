import type { Database } from 'node-sqlite3-wasm';

/** The one connection, which lives in the database worker. */
export type Connection = Database;

export function transaction<Value>(db: Connection, work: () => Value): Value {
  db.exec('BEGIN IMMEDIATE');
  try {
    const value = work();
    db.exec('COMMIT');
    return value;
  } finally {
    // After some errors, such as a full disk, SQLite has rolled back already.
    if (db.inTransaction) db.exec('ROLLBACK');
  }
}

export function schemaVersion(db: Connection): number {
  return Number(db.get('PRAGMA user_version')?.user_version);
}
