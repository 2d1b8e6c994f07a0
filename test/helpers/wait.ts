import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** How long the app gets for one step, such as starting, showing something or quitting. */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE_SECONDS ?? 20) * 1000;

/** A test's options, so that it fails under its own name whatever it is stuck in. */
export const limited = { timeout: PATIENCE_MS + 8000 };

type Truthy<Value> = Exclude<Awaited<Value>, false | 0 | '' | null | undefined | void>;

/** Tries `check` until it gives something truthy, and resolves to that. */
export async function until<Value>(
  check: () => Value,
  describe = () => String(check),
  patience = 60_000,
): Promise<Truthy<Value>> {
  const deadline = Date.now() + patience;
  for (;;) {
    const value = await check();
    if (value) return value as Truthy<Value>;
    assert.ok(Date.now() < deadline, `Gave up waiting for: ${describe()}`);
    await sleep(20);
  }
}

/** `until`, for one step of the app. */
export const soon = <Value>(check: () => Value, describe?: () => string): Promise<Truthy<Value>> =>
  until(check, describe, PATIENCE_MS);

/** Settles as `promise` does, unless that takes longer than one step of the app may. */
export function inTime<Value>(promise: Promise<Value>, describe: () => string): Promise<Value> {
  let timer: NodeJS.Timeout;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => reject(new Error(`Gave up waiting for: ${describe()}`)), PATIENCE_MS);
  });
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}
