// What becomes of a damaged database. These functions run in the worker, and recovery.ts asks the user.
import { copyFileSync, existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { allBackups, type Backup, draftCopy, timestamp, writeDraft } from './backups.ts';
import { CheckedConnection } from './checked-connection.ts';
import { type Connection, schemaVersion } from './connection.ts';
import { explain } from './explain.ts';
import { removeLeftover } from './remove.ts';

/** The newest that is intact, and whose schema this version knows. */
export const findSoundBackup = (file: string, latestSchema: number): Backup | undefined =>
  allBackups(file).find(({ path }) => isSound(path, latestSchema));

export const isIntact = (db: Connection): boolean =>
  db.get('PRAGMA main.integrity_check(1)')?.integrity_check === 'ok';

function isSound(path: string, latestSchema: number): boolean {
  let db: CheckedConnection | undefined;
  try {
    removeLeftover(`${path}.lock`);
    db = new CheckedConnection(path, { readOnly: true });
    db.exec('PRAGMA locking_mode = EXCLUSIVE'); // For a copy that a user has made of the file itself.
    if (schemaVersion(db) > latestSchema || !db.get('SELECT 1 FROM sqlite_schema')) return false;
    return isIntact(db);
  } catch (error) {
    // A full disk, say, is no reason to tell the user that there is no backup.
    const explained = explain(error, path);
    if (['disk-full', 'read-only'].includes(explained.code)) throw explained;
    return false;
  } finally {
    db?.close();
  }
}

/**
 * Puts a backup in the database's place, or an empty one. Returns the folder that has what was there
 * before, if anything was. After a kill at any step the database is either new or still refused.
 */
export function replaceDatabase(file: string, backup?: string): string | undefined {
  const draft = `${file}.tmp`;
  if (backup) writeDraft(draft, file, () => copyFileSync(backup, draft));
  else draftEmpty(draft, file);

  // The database goes first. Without its log it might open, and silently lack the latest changes.
  const old = [file, `${file}-wal`, `${file}-journal`].filter((path) => existsSync(path));
  const folder = join(dirname(file), `damaged-${timestamp()}`);
  if (old.length > 0) mkdirSync(folder);
  for (const path of old) renameSync(path, join(folder, basename(path)));
  renameSync(draft, file);
  return old.length > 0 ? folder : undefined;
}

/** SQLite itself would begin with a file of no bytes, which a kill would leave looking emptied. */
function draftEmpty(draft: string, file: string): void {
  const empty = new CheckedConnection();
  try {
    draftCopy(empty, draft, file);
  } finally {
    empty.close();
  }
}
