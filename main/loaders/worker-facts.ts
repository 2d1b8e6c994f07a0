import { threadId } from 'node:worker_threads';
import type { Facts } from '../../shared/loaders.ts';
import type { Connection } from '../database/connection.ts';

export async function workerFacts(db: Connection): Promise<Facts> {
  // Not at the top: it brings the schema library, which the worker's start would wait for.
  const { measureFacts } = await import('../../shared/loaders.ts');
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
