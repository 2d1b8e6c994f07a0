// Runs in the database worker, in development only, around the shell's `migrate`.
import { createHash } from 'node:crypto';
import { writeSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import { formatText } from '../../diagnostics/format.ts';
import { readRecords, writeRecord } from './record.ts';

interface Connection {
  get: (sql: string) => { user_version?: unknown } | null;
}
type Migrate = (db: Connection, file: string, migrations: unknown[]) => unknown;

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

/** A migration's hash, which ignores indentation, since a formatter may change that. */
const digestOf = (migration: unknown): string =>
  createHash('sha1')
    .update(String(migration).replace(/^\s+|\s+$/gm, ''))
    .digest('hex');

const versionOf = (db: Connection): number => Number(db.get('PRAGMA user_version')?.user_version);

export const watchMigrations =
  (migrate: Migrate): Migrate =>
  (...args) => {
    const [db, file, migrations] = args;
    // A team may have changed its database, and with it this function.
    if (typeof db?.get !== 'function' || typeof file !== 'string' || !Array.isArray(migrations))
      return migrate(...args);
    const from = versionOf(db);
    try {
      return migrate(...args);
    } finally {
      try {
        compare(file, migrations.map(digestOf), from, versionOf(db));
      } catch (error) {
        say(`Edits of applied migrations will go unnoticed: ${String(error)}`);
      }
    }
  };

function compare(file: string, digests: string[], from: number, to: number): void {
  const known = readRecords(PROJECT).find((one) => one.file === file)?.migrations ?? [];
  const migrations = Array.from({ length: to }, (_, index) => {
    const digest = digests[index] ?? '';
    return index < from ? (known[index] ?? { digest }) : { digest, from };
  });
  const edited = migrations.findIndex(({ digest }, index) => digest !== digests[index]);
  writeRecord(PROJECT, { file, migrations, edited: edited < 0 ? undefined : edited });
  if (edited < 0) return;
  const args = { number: edited + 1, file, isRemoved: edited >= digests.length };
  say(formatText(diagnostic('migration-edited', args, WARNING)));
}

/** A worker's console goes through main, which may end before it has passed that on. */
const say = (text: string): void => void writeSync(2, `[dev] ${text}\n`);
