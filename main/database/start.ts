import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { backgroundPath } from '../built-files.ts';
import { log } from '../log.ts';
import { beforeExit } from '../quit.ts';
import { type Client, createClient } from './client.ts';

export interface Database extends Client {
  /** Settles when the file has been opened and migrated. Calls need not wait for it. */
  opened: Promise<unknown>;
}

export function startDatabase(file: string): Database {
  // SQLite is WebAssembly here. V8 would optimize its two largest functions at the very first
  // query, and take a second of processor time from the opening window. This waits for real work.
  setFlagsFromString('--wasm-tiering-budget=500000000');
  const client = createClient(
    () => new Worker(backgroundPath('database.worker'), { workerData: file }),
  );
  beforeExit(async () => {
    await client.close();
    log.info('The database is closed.');
  });
  return { ...client, opened: client.run('schemaVersion') };
}
