// Async queries share one connection, so whatever runs while a transaction is open would become a
// part of it. These functions keep other calls out of it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';

/** A transaction, or all that is outside of one. */
export interface Scope {
  isOver?: boolean;
  hasOpenTransaction?: boolean;
}

/** So that a query which awaits for long, or awaits a later call, does not stop the app. */
const TURN_MS = 500;

export const topLevel: Scope = {};
const currentCall = new AsyncLocalStorage<object>();
const calls = new Set<object>();
const sleepers: (() => void)[] = [];
let queue: Promise<unknown> = Promise.resolve();
/** The call that has begun the open transaction. */
let owner: object | undefined;

export const nextChange = (): Promise<void> => new Promise((wake) => sleepers.push(wake));
export const wakeWaiting = (): void => sleepers.splice(0).forEach((wake) => wake());
export const ownsTransaction = (): boolean => owner === currentCall.getStore();

/** Calls run in order, one at a time. A slow one gives up its turn, but not inside a transaction. */
export function enqueueCall(isInTransaction: () => boolean, work: () => Promise<void>): void {
  queue = queue.then(async () => {
    // A bare BEGIN whose call has ended holds nobody up: its COMMIT is a later call.
    while (topLevel.hasOpenTransaction || (calls.size > 0 && isInTransaction())) {
      await nextChange();
      await setImmediate(); // A waiting transaction of an earlier call goes first.
    }
    await takeTurn(work);
  });
}

function takeTurn(work: () => Promise<void>): Promise<void> {
  const call = {};
  calls.add(call);
  return new Promise((endTurn) => {
    const timer = setTimeout(endTurn, TURN_MS);
    void currentCall.run(call, work).finally(() => {
      clearTimeout(timer);
      calls.delete(call);
      wakeWaiting();
      endTurn();
    });
  });
}

/** Before each statement, since one of a call that has given up its turn cannot be made to wait. */
export function refuseOutOfTurn(isInTransaction: boolean): void {
  if (!isInTransaction) owner = currentCall.getStore();
  else if (owner && calls.has(owner) && !ownsTransaction())
    throw new Error(
      'Another call began a transaction while this one awaited. Put these statements in `transaction(db, async () => …)`, which waits for its turn.',
    );
}
