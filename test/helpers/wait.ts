import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Tries `check` until it gives something truthy, and resolves to that. */
export async function until(check, describe = () => String(check)) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    const value = await check();
    if (value) return value;
    assert.ok(Date.now() < deadline, `Gave up waiting for: ${describe()}`);
    await sleep(20);
  }
}
