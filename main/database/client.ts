import type { Worker } from 'node:worker_threads';
import { AppError, failed, type Result, unwrap } from '../../shared/errors.ts';
import { log } from '../log.ts';
import type { Backup } from './backups.ts';
import type { queries } from './queries.ts';

/** The shell's own calls, which database.worker.ts answers. */
interface Upkeep {
  'storage:backUp': (db: never, keep: number) => string | undefined;
  'storage:findBackup': (db: never) => Backup | undefined;
  'storage:replace': (db: never, backup: string | undefined) => string | undefined;
}

type Queries = typeof queries & Upkeep;
type InputOf<Query> = Query extends (db: never, ...input: infer Input) => unknown ? Input : never;

export interface Request {
  id: number;
  name: keyof Queries | 'close';
  input: unknown;
}

export interface Reply {
  id: number;
  result: Result<unknown>;
  /** Where a query went wrong, if it was a bug. */
  stack?: string;
}

export interface Client {
  /** Resolves once the query has run, and so once what it wrote is on disk. */
  run: <Name extends keyof Queries>(
    name: Name,
    ...input: InputOf<Queries[Name]>
  ) => Promise<Awaited<ReturnType<Queries[Name]>>>;
  close: () => Promise<void>;
}

const MAX_DEATHS_A_MINUTE = 3;

/** A worker that dies is replaced by the next call, so nothing can restart it in a loop. */
export function createClient(startWorker: () => Worker): Client {
  const pending = new Map<number, (result: Result<unknown>) => void>();
  let worker: Worker | undefined;
  let deaths: number[] = [];
  let lastId = 0;
  let isClosed = false;

  function start(): Worker {
    deaths = deaths.filter((time) => Date.now() - time < 60_000);
    if (deaths.length >= MAX_DEATHS_A_MINUTE) {
      throw new AppError(
        'database-unavailable',
        'The database worker keeps stopping. The log says why; try again in a minute.',
      );
    }
    return startWorker()
      .on('message', ({ id, result, stack }: Reply) => {
        if (stack) log.error(stack);
        pending.get(id)?.(result);
        pending.delete(id);
      })
      .on('error', (error) => log.error('The database worker failed:', error))
      .on('exit', () => {
        worker = undefined;
        deaths.push(Date.now());
        const stopped = new AppError(
          'database-stopped',
          'The database worker stopped before it answered. Check whether the change was saved.',
        );
        for (const settle of pending.values()) settle(failed(stopped));
        pending.clear();
      });
  }

  async function send(name: Request['name'], input?: unknown): Promise<unknown> {
    const id = ++lastId;
    (worker ??= start()).postMessage({ id, name, input } satisfies Request);
    return unwrap(await new Promise<Result<unknown>>((settle) => pending.set(id, settle)));
  }

  async function run(name: keyof Queries, input?: unknown): Promise<unknown> {
    if (isClosed) throw new AppError('database-closed', 'The database is closed.');
    return send(name, input);
  }

  async function close(): Promise<void> {
    if (isClosed) return;
    isClosed = true;
    try {
      if (worker) await send('close'); // Calls are answered in order, so earlier ones finish first.
    } finally {
      await worker?.terminate();
    }
  }

  return { run: run as Client['run'], close };
}
