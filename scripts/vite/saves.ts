// A save is often a truncation and then a write. Vite's watcher drops the second of two quick events,
// so Vite would go on serving an empty or a half-written file.
import { statSync } from 'node:fs';
import { normalize } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Server } from './api.ts';

/** For this long after an event, the watcher ignores that file. */
const DEAF_MS = 60;
const STEP_MS = 5;

const statsOf = (file: string): { size?: number; mtimeMs?: number } =>
  statSync(file, { throwIfNoEntry: false }) ?? {};

export function waitForCompleteSaves(): object {
  let watcher: Server['watcher'] | undefined;
  return {
    name: 'electron-esm:complete-saves',
    configureServer: (server: Server) => void (watcher = server.watcher),
    /** Vite waits for this before it reads the file. */
    async watchChange(file: string): Promise<void> {
      for (let waited = 0; statsOf(file).size === 0 && waited < DEAF_MS; waited += STEP_MS)
        await sleep(STEP_MS);
      const seen = statsOf(file);
      setTimeout(() => {
        const { size, mtimeMs } = statsOf(file);
        const isNewer = size !== undefined && (size !== seen.size || mtimeMs !== seen.mtimeMs);
        if (isNewer) watcher?.emit('change', normalize(file));
      }, DEAF_MS);
    },
  };
}
