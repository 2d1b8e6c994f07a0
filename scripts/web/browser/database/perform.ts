// Runs one query.
import { STORAGE_FULL } from '../errors.ts';
import type { Call, Result } from '../messages.ts';
import { failed, ownsTransaction, queries, topLevel } from './app.ts';
import type { Database } from './driver.ts';
import { explain } from './explain.ts';

/** The writes of all tabs would join it, and be lost if its own tab closed before the COMMIT. */
const hasLeftTransactionOpen = (db: Database): boolean =>
  db.inTransaction && ownsTransaction() && !topLevel.hasOpenTransaction;

export async function perform(db: Database, { name, input }: Call): Promise<Result> {
  try {
    const query = Object.hasOwn(queries, name) ? queries[name] : undefined;
    if (!query) throw new Error(`The web edition has no query "${name}".`);
    const value = await query(db, input);
    if (hasLeftTransactionOpen(db))
      throw new Error(
        'On the web, a transaction must end in the query that begins it. Put all its statements in one `transaction(db, …)`.',
      );
    return { ok: true, value };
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
    if (hasLeftTransactionOpen(db)) db.exec('ROLLBACK');
    // The failed write's pages are in the log, where they would keep the storage full.
    if (code === STORAGE_FULL.code) db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  } catch (error) {
    explain(error); // The first error is the one that matters, and this must not explain the next.
  }
}
