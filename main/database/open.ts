// The driver's default mode corrupts the database when the process is killed; docs/storage.md says
// why. The order of the steps below is what prevents that.
import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { AppError } from '../../shared/errors.ts';
import { allBackups } from './backups.ts';
import { CheckedConnection } from './checked-connection.ts';
import type { Connection } from './connection.ts';
import { damaged, explain, lost } from './explain.ts';
import { migrate, type Migration } from './migrate.ts';
import { removeLeftover } from './remove.ts';
import { replaceDatabase } from './restore.ts';

const PAGE_BYTES = 4096;
const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** The caller must hold the single-instance lock, for any other lock is taken to be stale. */
export function openDatabase(file: string, migrations: Migration[]): Connection {
  let db: Connection | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    checkForLoss(file);
    checkJournal(file);
    if (!existsSync(file)) replaceDatabase(file);
    removeLeftover(`${file}.lock`);
    db = new CheckedConnection(file);
    useWriteAheadLog(db);
    migrate(db, file, migrations);
    return db;
  } catch (error) {
    db?.close();
    throw explain(error, file);
  }
}

/** SQLite would take an empty or missing file for a new database. */
function checkForLoss(file: string): void {
  if (sizeOf(file) > 0) return;
  // It would also delete the log, which may be all that is left.
  if (sizeOf(`${file}-wal`) > 0)
    throw damaged(file, 'it is empty or missing, but its -wal file is not');
  const hasBackups = allBackups(file).length > 0;
  if (!existsSync(file)) {
    if (hasBackups) throw lost(file, 'missing, though it has been backed up');
    return;
  }
  // A kill during the first launch of 0.3.0 or earlier leaves this.
  const wasNeverWritten = !hasBackups && existsSync(`${file}.lock`) && !existsSync(`${file}-wal`);
  if (!wasNeverWritten) throw lost(file, 'empty');
}

function checkJournal(file: string): void {
  const journal = `${file}-journal`;
  if (sizeOf(journal) === 0) return;
  // A single page holds no table, so there is nothing to lose.
  if (sizeOf(file) <= PAGE_BYTES && sizeOf(journal) < 2 * PAGE_BYTES)
    return removeLeftover(journal);
  throw new AppError(
    'database-journal',
    `Another program left an unfinished write in ${journal}. Do not delete it: open ${file} once with the sqlite3 tool, which rolls it back.`,
  );
}

function useWriteAheadLog(db: Connection): void {
  // Exclusive locking comes first: the driver has no shared memory, which WAL otherwise needs.
  db.exec('PRAGMA locking_mode = EXCLUSIVE');
  const setMode = (pragma: string): unknown => db.get(`PRAGMA ${pragma}`)?.journal_mode;
  // By way of MEMORY, so that the switch itself leaves no journal behind if it is killed.
  if (setMode('journal_mode') !== 'wal') setMode('journal_mode = MEMORY');
  if (setMode('journal_mode = WAL') !== 'wal') throw new Error('SQLite did not switch to WAL');
  db.exec('PRAGMA synchronous = FULL');
  // 32 MB each. Fewer checkpoints spare a bulk write from copying the same pages again and again.
  db.exec('PRAGMA cache_size = -32000; PRAGMA wal_autocheckpoint = 8000');
}
