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
  const client = createClient(
    () => new Worker(backgroundPath('database.worker'), { workerData: file }),
  );
  beforeExit(async () => {
    await client.close();
    log.info('The database is closed.');
  });
  return { ...client, opened: client.run('schemaVersion') };
}
