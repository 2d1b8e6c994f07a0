import { Worker } from 'node:worker_threads';
import { messageOf } from '../../shared/errors.ts';
import { backgroundPath } from '../built-files.ts';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { beforeExit } from '../quit.ts';
import type { Service } from '../shell.ts';
import { type Client, createClient } from './client.ts';
import { refuseWhileDamaged, withRecovery } from './recovery.ts';

export interface Database extends Client {
  /** Settles when the file has been opened and migrated. Calls need not wait for it. */
  opened: Promise<unknown>;
}

/** Well after the start, which a backup must not slow down. */
const FIRST_BACKUP_MS = 10_000;
const HOUR_MS = 60 * 60 * 1000;

/** It opens in its worker while Chromium starts. */
export function startDatabase(file: string): Database & Service {
  const database = withRecovery(
    createClient(() => new Worker(backgroundPath('database.worker'), { workerData: file })),
  );
  const stopBackups = scheduleBackups(database, policy.dailyBackups ?? 7);
  beforeExit(async () => {
    stopBackups();
    await database.close();
    log.info('The database is closed.');
  });
  return { ...database, checkBeforeJob: refuseWhileDamaged };
}

function scheduleBackups({ run }: Client, keep: number): () => void {
  async function backUp(): Promise<void> {
    timer = setTimeout(() => void backUp(), HOUR_MS).unref();
    try {
      const path = await run('storage:backUp', keep);
      if (path) log.info(`Backed up to ${path}.`);
    } catch (error) {
      log.warn(`The backup was skipped: ${messageOf(error)}`);
    }
  }
  let timer = keep >= 1 ? setTimeout(() => void backUp(), FIRST_BACKUP_MS).unref() : undefined;
  return () => clearTimeout(timer);
}
