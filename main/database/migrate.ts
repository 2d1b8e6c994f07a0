import { existsSync } from 'node:fs';
import { AppError, messageOf } from '../../shared/errors.ts';
import { saveCopy } from './backups.ts';
import { type Connection, schemaVersion, transaction } from './connection.ts';

/** SQL that takes the schema one version on. */
export type Migration = string;

const backupOf = (file: string, version: number): string => `${file}.v${version}.backup`;

/** Applies all pending migrations, or none. `user_version` counts those that have been applied. */
export function migrate(db: Connection, file: string, migrations: Migration[]): void {
  const version = schemaVersion(db);
  if (version === migrations.length) return;
  if (version > migrations.length) {
    const backup = backupOf(file, migrations.length);
    const remedy = existsSync(backup)
      ? `Update the app, or go back to ${backup}`
      : 'Update the app';
    throw new AppError(
      'database-newer',
      `${file} was written by a newer version of this app (schema ${version}; this one knows ${migrations.length}). ${remedy}. The file has not been changed.`,
    );
  }

  if (version > 0) saveCopy(db, backupOf(file, version), file);
  // With them on, rebuilding a table would delete the rows that refer to it. SQLite ignores this
  // pragma inside a transaction, so a migration could not say it by itself.
  db.exec('PRAGMA foreign_keys = OFF');
  try {
    transaction(db, () => {
      for (const migration of migrations.slice(version)) db.exec(migration);
      checkForeignKeys(db);
      db.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  } catch (error) {
    throw new Error(`the upgrade from schema ${version} was undone: ${messageOf(error)}`, {
      cause: error,
    });
  } finally {
    db.exec('PRAGMA foreign_keys = ON');
  }
}

function checkForeignKeys(db: Connection): void {
  const orphan = db.get('PRAGMA foreign_key_check') as { table: string; parent: string } | null;
  if (orphan) throw new Error(`a row of ${orphan.table} refers to none in ${orphan.parent}`);
}
