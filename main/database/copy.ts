// Copies of a database are written as drafts and then renamed, so a kill leaves each whole or absent.
import { closeSync, fsyncSync, openSync, renameSync } from 'node:fs';
import type { Connection } from './connection.ts';
import { explain } from './explain.ts';
import { removeLeftover } from './remove.ts';

export function removeDraft(draft: string): void {
  for (const suffix of ['', '.lock', '-journal']) removeLeftover(draft + suffix);
}

/** Has `write` fill the draft, and syncs it. An error is explained as one of `file`. */
export function writeDraft(draft: string, file: string, write: () => unknown): void {
  try {
    removeDraft(draft);
    write();
    const handle = openSync(draft, 'r+');
    fsyncSync(handle);
    closeSync(handle);
  } catch (error) {
    removeDraft(draft);
    throw explain(error, file);
  }
}

/** A copy of the file would miss what is still in the write-ahead log; VACUUM INTO does not. */
export const draftCopy = (db: Connection, draft: string, file: string): void =>
  writeDraft(draft, file, () => db.run('VACUUM INTO ?', [draft]));

export function saveCopy(db: Connection, target: string, file: string): void {
  draftCopy(db, `${target}.tmp`, file);
  renameSync(`${target}.tmp`, target);
}
