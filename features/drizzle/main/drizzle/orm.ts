// Drizzle on the worker's one connection.
import { DrizzleQueryError } from 'drizzle-orm/errors';
import { drizzle, type SqliteRemoteDatabase } from 'drizzle-orm/sqlite-proxy';
import type { BindValues, Statement } from 'node-sqlite3-wasm';
import type { Connection } from '../database/connection.ts';
import * as schema from './schema.ts';

export type Orm = SqliteRemoteDatabase<typeof schema>;

const orms = new WeakMap<Connection, Orm>();

/** Makes one of the worker's queries from a function that is handed Drizzle. */
export function query<Input extends [input?: unknown], Value>(
  work: (orm: Orm, ...input: Input) => Value,
): (db: Connection, ...input: Input) => Promise<Awaited<Value>> {
  return async (db, ...input): Promise<Awaited<Value>> => {
    try {
      return await work(ormOf(db), ...input);
    } catch (error) {
      // Drizzle's own message hides the reason, and would put the user's data into the log.
      throw error instanceof DrizzleQueryError ? (error.cause ?? error) : error;
    }
  };
}

function ormOf(db: Connection): Orm {
  const orm = orms.get(db) ?? drizzle(async (...call) => execute(db, ...call), { schema });
  orms.set(db, orm);
  return orm;
}

function execute(
  db: Connection,
  sql: string,
  values: unknown[],
  method: string,
): { rows: unknown[] } {
  // After some errors, such as a full disk, SQLite has rolled back already.
  if (/^rollback\b/.test(sql) && !db.inTransaction) return { rows: [] };
  if (method === 'run') return { rows: [], ...db.run(sql, values as BindValues) };
  const statement = numberColumns(db.prepare(sql));
  try {
    if (method !== 'get') return { rows: statement.all(values as BindValues).map(Object.values) };
    const row = statement.get(values as BindValues);
    return { rows: (row ? Object.values(row) : undefined) as unknown[] };
  } finally {
    statement.finalize();
  }
}

/**
 * Drizzle reads a row by position, and the driver gives it by name, so a join would lose one of two
 * columns called `id`. This uses a private method of the driver. The test of a join guards it.
 */
function numberColumns(statement: Statement): Statement {
  const names = (statement as Statement & { _getColumnNames: () => string[] })._getColumnNames();
  return Object.assign(statement, { _getColumnNames: () => [...names.keys()] });
}
