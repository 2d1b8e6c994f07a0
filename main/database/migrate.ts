import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { AppError, messageOf } from '../../shared/errors.ts';
import { type Connection, schemaVersion, transaction } from './connection.ts';

/** SQL that takes the schema one version on. */
export type Migration = string;

/** Applies all pending migrations, or none. `user_version` counts those that have been applied. */
export function migrate(db: Connection, file: string, migrations: Migration[]): void {
  const version = schemaVersion(db);
  if (version === migrations.length) return;
  if (version > migrations.length) {
    throw new AppError(
      'database-newer',
      `${file} was written by a newer version of this app (schema ${version}; this one knows ${migrations.length}). Update the app. The file has not been changed.`,
    );
  }

  if (version > 0) backUp(db, `${file}.v${version}.backup`);
  try {
    transaction(db, () => {
      for (const migration of migrations.slice(version)) db.exec(migration);
      db.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  } catch (error) {
    throw new Error(`the upgrade from schema ${version} was undone: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** A copy of the file would miss what is still in the write-ahead log; VACUUM INTO does not. */
function backUp(db: Connection, backup: string): void {
  const draft = `${backup}.tmp`;
  for (const suffix of ['', '.lock', '-journal'])
    rmSync(draft + suffix, { recursive: true, force: true });
  db.run('VACUUM INTO ?', [draft]);
  const handle = openSync(draft, 'r+');
  fsyncSync(handle);
  closeSync(handle);
  renameSync(draft, backup);
}
