import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { queries } from '../../main/database/queries.ts';
import type { Shell } from '../../main/shell.ts';
import { contract } from '../../shared/contract.ts';
import { mirror } from '../../shared/ipc/members.ts';
import { tempFolder } from './folders.ts';

/**
 * A shell for handlers in plain Node: the app's queries on a real, empty database, and an `emit` that
 * notes each event. `others` has whatever else the handlers use, such as `windows`.
 */
export function testShell(t: TestContext, others: object = {}) {
  const db = openDatabase(join(tempFolder(), 'app.sqlite'), migrations);
  t.after(() => db.close());
  // Cloned, as on the way to the worker and back.
  const run = async (name: string, input: unknown): Promise<unknown> =>
    structuredClone(await queries[name](db, structuredClone(input)));

  const events: { name: string; payload: unknown; to?: unknown }[] = [];
  const emitters = (target: object) =>
    mirror(contract, ({ channel: name }) => (payload: unknown) => {
      events.push({ name, payload: structuredClone(payload), ...target });
    });
  const emitTo = (to: unknown) => emitters({ to });
  const shell = { database: { run }, emit: emitters({}), emitTo, ...others } as unknown as Shell;
  return { shell, events };
}
