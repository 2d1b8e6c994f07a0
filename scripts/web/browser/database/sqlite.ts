// SQLite, and its files in the origin's private file system.
import { initSqlite, type Pool, type Sqlite, wasmUrl } from './sqlite-package.ts';

/** The database, its log, its journal, a backup and that one's journal, and some to spare. */
const FILES = 8;

export let sqlite: Sqlite;
export let pool: Pool;
let fileError: unknown;

/** SQLite calls each failure of a file "disk I/O error". This gives the browser's own error, once. */
export function takeFileError(): unknown {
  const error = fileError;
  fileError = undefined;
  return error;
}

export async function loadSqlite(): Promise<void> {
  const sqlite3ApiConfig = {
    // The other file systems need special headers, or are too small.
    disable: { vfs: { kvvfs: true, opfs: true, 'opfs-vfs': true, 'opfs-wl': true } },
    error: (...parts: unknown[]) => void (fileError = parts.at(-1)),
    warn() {}, // Of each failed statement, which also throws.
  };
  Object.assign(globalThis, { sqlite3ApiConfig });
  sqlite = await initSqlite({ locateFile: () => wasmUrl });
}

export async function openFiles(folder: string): Promise<void> {
  pool = await sqlite.installOpfsSAHPoolVfs({
    directory: `${folder}/sqlite`,
    initialCapacity: FILES,
    preserveOnInitFailure: true, // By default, a failure to open the files deletes them.
    forceReinitIfPreviouslyFailed: true,
  });
  await pool.reserveMinimumCapacity(FILES); // A tab may have closed while it made them.
}
