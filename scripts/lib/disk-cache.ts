// Values that a project caches in .cache/ from one command to the next.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { deserialize, serialize } from 'node:v8';

/** Files are stamped by a coarser clock than Date's. */
export const CLOCK_TICK_MS = 20;

/** A cached value. Undefined unless it was written with the same `settings`. */
export function readCache(name: string, settings: string): unknown {
  try {
    const [own, value] = deserialize(readFileSync(`.cache/${name}`)) as [string, unknown];
    return own === settings ? value : undefined;
  } catch {
    return undefined; // There is none yet, or a newer Node wrote it.
  }
}

export function writeCache(name: string, settings: string, value: unknown): void {
  const file = `.cache/${name}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, serialize([settings, value]));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    return; // The folder is read-only, so the next command does the work again.
  }
}
