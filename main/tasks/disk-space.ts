// An import that filled the disk could not even be deleted: that takes room in the write-ahead log,
// and the log can be emptied only into a database that has room to grow.
import { statSync } from 'node:fs';
import type { Connection } from '../database/connection.ts';
import { diskFull, freeBytes } from '../database/explain.ts';

const SPARE_BYTES = 1_000_000;

const fileOf = (db: Connection): string => db.get('PRAGMA database_list')?.file as string;
const logBytes = (file: string): number =>
  statSync(`${file}-wal`, { throwIfNoEntry: false })?.size ?? 0;
const emptyLog = (db: Connection): void => db.exec('PRAGMA wal_checkpoint(TRUNCATE)');

/** Whether so much can be written to the log, and then all of the log to the database. */
export function makeRoom(db: Connection, bytes: number): boolean {
  const file = fileOf(db);
  const hasRoom = (): boolean =>
    !file || freeBytes(file) > logBytes(file) + 2 * bytes + SPARE_BYTES;
  if (!hasRoom()) emptyLog(db);
  return hasRoom();
}

export function requireRoom(db: Connection, bytes: number): void {
  if (!makeRoom(db, bytes)) throw diskFull(fileOf(db));
}

/** Deleted rows leave the file as large as it was. That is worth a rewrite only if the disk is short. */
export function giveSpaceBack(db: Connection): void {
  const file = fileOf(db);
  if (!file) return;
  emptyLog(db);
  if (freeBytes(file) > statSync(file).size) return;
  try {
    db.exec(`INSERT INTO task_search (task_search) VALUES ('optimize'); VACUUM`);
  } catch {
    // There is no room for that. New tasks will use the pages that are free in the file.
  }
  emptyLog(db);
}
