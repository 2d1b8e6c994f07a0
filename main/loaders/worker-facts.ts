import { threadId } from 'node:worker_threads';
import { type Facts, measureFacts } from '../../shared/loaders.ts';
import type { Connection } from '../database/connection.ts';

export function workerFacts(db: Connection): Promise<Facts> {
  const sqlite = db.get('SELECT sqlite_version() AS version') as { version: string };
  return measureFacts(
    {
      Thread: String(threadId),
      Node: process.versions.node,
      SQLite: sqlite.version,
    },
    import.meta,
  );
}
