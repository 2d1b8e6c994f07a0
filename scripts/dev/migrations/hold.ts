// How `npm run roll-back` has watch mode keep the app closed: by a file with its process's id.
import { readFileSync, watchFile, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { remove } from '../../lib/remove.js';

const FILE = '.cache/hold';

export async function whileHeld<Value>(work: () => Promise<Value>): Promise<Value> {
  writeFileSync(FILE, String(process.pid));
  return work().finally(() => remove(FILE));
}

function isHeld(): boolean {
  try {
    const pid = Number(readFileSync(FILE, 'utf8'));
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false; // There is no file, or its process has ended.
  }
}

export function onHold(listener: () => unknown): void {
  watchFile(FILE, { interval: 250, persistent: false }, () => isHeld() && listener());
}

export async function released(): Promise<void> {
  while (isHeld()) await sleep(50);
}
