import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { GREETING } from '../../lib/shell.ts';
import { messageOf } from '../../lib/user-error.ts';
import type { Exports } from './shell.ts';

type Create = Exports['createClient'];

/** A client whose worker can be replaced. Calls that come meanwhile wait, and none is lost. */
export function swappableDatabase(): {
  wrap: (create: Create) => Create;
  /** Resolves to why the new worker cannot open the database, as after a mistake in a migration. */
  replace: () => Promise<string | undefined>;
} {
  let replace = (): Promise<string | undefined> => Promise.resolve(undefined);

  const wrap =
    (create: Create): Create =>
    (startWorker) => {
      let client = Promise.resolve(create(startWorker));
      replace = async () => {
        // A worker opens the database at its first query, so the new one can load beside the old. If
        // it fails to, the old one stays.
        let loaded: Worker | undefined = startWorker();
        loaded.postMessage(GREETING);
        await once(loaded, 'message');
        const next = create(() => {
          const worker = loaded ?? startWorker();
          loaded = undefined;
          return worker;
        });
        client = client.then((old) => old.close().catch(console.error)).then(() => next);
        return (await client).run('schemaVersion').then(() => undefined, messageOf);
      };
      const run = async (...args: unknown[]): Promise<unknown> =>
        Reflect.apply((await client).run, undefined, args);
      return { run, close: async () => (await client).close() };
    };

  return { wrap, replace: () => replace() };
}
