// Async queries share one connection, so whatever runs while a transaction is open would become a
// part of it. These functions keep other calls out of it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';

interface Call {
  waitingTransactions: number;
}

/** A transaction, or all that is outside of one. */
export interface Scope {
  isOver?: boolean;
  hasOpenTransaction?: boolean;
}

export const topLevel: Scope = {};
const currentCall = new AsyncLocalStorage<Call>();
const calls = new Set<Call>();
const sleepers: (() => void)[] = [];
let queue: Promise<unknown> = Promise.resolve();
let owner: Call | undefined;

const nextChange = (): Promise<void> => new Promise((wake) => sleepers.push(wake));
export const wakeWaiting = (): void => sleepers.splice(0).forEach((wake) => wake());

/** Calls start in order, each once the one before has finished or awaits I/O outside a transaction. */
export function enqueueCall(isInTransaction: () => boolean, work: () => Promise<void>): void {
  queue = queue.then(async () => {
    // A bare BEGIN whose call has ended holds nobody up: its COMMIT is a later call.
    while (topLevel.hasOpenTransaction || (calls.size > 0 && isInTransaction())) await nextChange();
    await Promise.race([runAsCall(work), setImmediate()]);
  });
}

function runAsCall(work: () => Promise<void>): Promise<void> {
  const call = { waitingTransactions: 0 };
  calls.add(call);
  return currentCall.run(call, work).finally(() => {
    calls.delete(call);
    wakeWaiting();
  });
}

/** Runs `work` once `isFree`, and once each other call has finished or is waiting here too. */
export async function whenAlone<Value>(isFree: () => boolean, work: () => Value): Promise<Value> {
  const call = currentCall.getStore() ?? { waitingTransactions: 0 };
  call.waitingTransactions++;
  wakeWaiting();
  while (!isFree() || [...calls].some((one) => one.waitingTransactions === 0)) await nextChange();
  call.waitingTransactions--;
  return work();
}

/** Before each statement. It is for a transaction that could not wait, such as a bare BEGIN. */
export function refuseOutOfTurn(isInTransaction: boolean): void {
  const call = currentCall.getStore();
  if (!isInTransaction) owner = call;
  else if (owner && owner !== call && calls.has(owner))
    throw new Error(
      'Another call began a transaction while this one awaited. Begin that with `transaction(db, async () => …)`, which waits for its turn.',
    );
}
