// An import is all or nothing, yet one long transaction would hold up every other edit on the only
// connection. So it reserves a range of `seq`, fills it in short transactions while every query
// hides that range, and at the end shows all rows at once by deleting the reservation.
import { type Connection, transaction } from '../database/connection.ts';
import { giveSpaceBack, makeRoom, requireRoom } from './disk-space.ts';

const DISCARD_BATCH = 2000;
const SMALL_DISCARD_BATCH = 100;
/** At most: a page of each index. */
const BYTES_TO_DELETE_A_ROW = 4 * 4096;
/** With the indexes, for each character of a batch. */
const BYTES_TO_STORE_A_CHARACTER = 5;

/** SQL that is true of every task but those of an unfinished import. */
export function isVisible(db: Connection): string {
  const range = db.get('SELECT first_seq, last_seq FROM unfinished_import');
  return range
    ? `seq NOT BETWEEN ${Number(range.first_seq)} AND ${Number(range.last_seq)}`
    : 'true';
}

export function beginImport(db: Connection, maxRows: number): void {
  transaction(db, () => {
    if (isVisible(db) !== 'true') throw new Error('An earlier import has not been discarded.');
    const last = Number(db.get(`SELECT seq FROM sqlite_sequence WHERE name = 'tasks'`)?.seq ?? 0);
    db.run('INSERT INTO unfinished_import VALUES (?, ?)', [last + 1, last + maxRows]);
    // Tasks that are added meanwhile are numbered from the end of the range.
    db.run(`DELETE FROM sqlite_sequence WHERE name = 'tasks'`);
    db.run(`INSERT INTO sqlite_sequence VALUES ('tasks', ?)`, [last + maxRows]);
  });
}

/**
 * `json` is an array of [id, description, priority, due, completed], from row `offset` on. One
 * statement takes them all, since FTS5 writes out its index after each. Returns how many were new.
 */
export function stageImportBatch(
  db: Connection,
  { json, offset }: { json: string; offset: number },
): number {
  const sql = `
    INSERT OR IGNORE INTO tasks (seq, id, description, priority, due, completed)
    SELECT (SELECT first_seq FROM unfinished_import) + ? + key, value ->> 0, value ->> 1, value ->> 2, value ->> 3, value ->> 4
    FROM jsonb_each(jsonb(?))`;
  requireRoom(db, json.length * BYTES_TO_STORE_A_CHARACTER);
  return db.run(sql, [offset, json]).changes;
}

export function finishImport(db: Connection): void {
  db.run('DELETE FROM unfinished_import');
}

/** Deletes some rows of a failed or interrupted import, and says whether to call it again. */
export function discardImportBatch(db: Connection): boolean {
  const sql = `
    DELETE FROM tasks WHERE seq IN (
      SELECT seq FROM unfinished_import CROSS JOIN tasks ON seq BETWEEN first_seq AND last_seq LIMIT ?)`;
  if (isVisible(db) === 'true') return false;
  const hasRoom = makeRoom(db, DISCARD_BATCH * BYTES_TO_DELETE_A_ROW);
  if (db.run(sql, [hasRoom ? DISCARD_BATCH : SMALL_DISCARD_BATCH]).changes > 0) return true;
  finishImport(db);
  giveSpaceBack(db);
  return true;
}
