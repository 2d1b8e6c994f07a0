// The backups: daily, and before a migration. Each is written as a draft and then renamed, so a kill
// leaves it whole or absent. These functions run in the database worker.
import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Connection } from './connection.ts';
import { diskFull, explain, freeBytes } from './explain.ts';
import { removeLeftover } from './remove.ts';

export interface Backup {
  path: string;
  /** When it was made. */
  time: number;
}

const DAY_MS = 24 * 60 * 60 * 1000;
/** Of a database file. They may change when it is only opened. */
const HEADER_BYTES = 100;
const folderOf = (file: string): string => join(dirname(file), 'backups');

/** For a file's name, where Windows allows no colon. */
export const timestamp = (): string => new Date().toISOString().replaceAll(':', '_');

/** Newest first. Copying a folder makes its files look new, so the time in a name counts too. */
function backupsIn(folder: string, isBackup: (name: string) => boolean): Backup[] {
  const names = existsSync(folder) ? readdirSync(folder).filter(isBackup) : [];
  const backups = names.map((name) => {
    const path = join(folder, name);
    const [stamp = ''] = /\d{4}-.*Z/.exec(name.replaceAll('_', ':')) ?? [];
    return { path, time: Math.min(statSync(path).mtimeMs, Date.parse(stamp) || Infinity) };
  });
  return backups.sort(newestFirst);
}

const newestFirst = (a: Backup, b: Backup): number => b.time - a.time;

// macOS writes a hidden file beside each on some drives.
const dailyBackups = (file: string): Backup[] =>
  backupsIn(folderOf(file), (name) => name.endsWith('.sqlite') && !name.startsWith('.'));

/** With those from before a migration. Newest first. */
export function allBackups(file: string): Backup[] {
  const isOfMigration = (name: string): boolean =>
    name.replace(/\.v\d+\.backup$/, '.') === `${basename(file)}.`;
  return [...dailyBackups(file), ...backupsIn(dirname(file), isOfMigration)].sort(newestFirst);
}

/** Makes one if none is younger than a day and the data has changed. Resolves to its path if so. */
export async function backUpIfDue(
  db: Connection,
  file: string,
  keep: number,
): Promise<string | undefined> {
  const backups = dailyBackups(file);
  // One from the future was made under a wrong clock, and must not hold up the next.
  const [newest] = backups.filter(({ time }) => time <= Date.now() + 60_000);
  if (newest && Date.now() - newest.time < DAY_MS) return undefined;
  if (!db.get('SELECT 1 FROM sqlite_schema')) return undefined;

  db.exec('PRAGMA wal_checkpoint(TRUNCATE)'); // Now the file's own time is that of the last change.
  const { mtimeMs, size } = statSync(file);
  if (newest && mtimeMs < newest.time) return undefined;

  const draft = join(folderOf(file), 'draft.tmp');
  removeDraft(draft);
  // A backup must not take the last of the space that the database needs.
  if (freeBytes(file) < 2 * size) throw diskFull(folderOf(file));
  mkdirSync(folderOf(file), { recursive: true });
  draftCopy(db, draft, file);
  // Or copies of the same data would push the older ones out.
  if (newest && (await hasSameData(draft, newest.path))) return void removeDraft(draft);

  const path = join(folderOf(file), `${basename(file, '.sqlite')}-${timestamp()}.sqlite`);
  renameSync(draft, path);
  for (const old of backups.slice(keep - 1)) removeLeftover(old.path);
  return path;
}

const hasSameData = async (a: string, b: string): Promise<boolean> =>
  statSync(a).size === statSync(b).size && (await hashOf(a)) === (await hashOf(b));

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha1');
  for await (const chunk of createReadStream(path, { start: HEADER_BYTES }))
    hash.update(chunk as Buffer);
  return hash.digest('hex');
}

function removeDraft(draft: string): void {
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
