// Opens and migrates the database. The tab that starts this worker holds the lock.
import { isQuotaError, NEWER_DATA, NO_STORAGE, STORAGE_FULL } from '../errors.ts';
import { AppError, CheckedConnection, migrate, migrations } from './app.ts';
import { removeOlderCopies } from './backup.ts';
import type { Database } from './driver.ts';
import { errorOf } from './explain.ts';
import { openReceipts, type Receipts } from './receipts.ts';
import { loadSqlite, openFiles, takeFileError } from './sqlite.ts';

const FILE = '/app.sqlite';
/** A worker that has been ended may have the files open for some seconds more. */
const RELEASE_MS = 20_000;
const RETRY_MS = 50;

export interface Opened {
  db: Database;
  receipts: Receipts;
}

export async function openDatabase(storageName: string): Promise<Opened> {
  const name = encodeURIComponent(storageName);
  const folder = await openFolder(name);
  await loadSqlite();
  const receipts = await onceReleased(() => openReceipts(folder));
  await onceReleased(() => openFiles(name));
  takeFileError();

  const db = new CheckedConnection(FILE);
  // Exclusive locking comes first: there is no shared memory, which WAL otherwise needs.
  db.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA page_size = 4096; PRAGMA journal_mode = WAL');
  db.exec('PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA cache_size = -32000');
  if (Number(db.get('PRAGMA user_version')?.user_version) > migrations.length)
    throw errorOf(NEWER_DATA);
  migrate(db, FILE, migrations);
  removeOlderCopies();
  return { db, receipts };
}

async function openFolder(name: string): Promise<FileSystemDirectoryHandle> {
  try {
    if (!('createSyncAccessHandle' in FileSystemFileHandle.prototype)) throw new Error('Too old');
    const root = await navigator.storage.getDirectory();
    return await root.getDirectoryHandle(name, { create: true });
  } catch (error) {
    throw errorOf(isQuotaError(error) ? STORAGE_FULL : NO_STORAGE);
  }
}

async function onceReleased<Value>(open: () => Promise<Value>): Promise<Value> {
  for (let waited = 0; ; waited += RETRY_MS) {
    try {
      return await open();
    } catch (error) {
      const isHeld =
        error instanceof DOMException && /^(NoModificationAllowed|InvalidState)/.test(error.name);
      if (!isHeld) throw error;
      if (waited > RELEASE_MS)
        throw new AppError(
          'database-unavailable',
          'Another tab still has your data open. Close the app’s other tabs, and reload this one.',
        );
      await new Promise((retry) => setTimeout(retry, RETRY_MS));
    }
  }
}
