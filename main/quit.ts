import { app } from 'electron';
import { log } from './log.ts';

const PATIENCE_MS = 10_000;
const cleanUps: (() => unknown)[] = [];

/**
 * Has the app wait for `cleanUp` when it quits; the last one added runs first. Watch mode also runs
 * it when it replaces the handlers that added it.
 */
export function beforeExit(cleanUp: () => unknown): void {
  cleanUps.unshift(cleanUp);
}

// Electron waits for no promise, so the quit is stopped here and finished by hand.
app.once('will-quit', (event) => {
  event.preventDefault();
  quitNow();
});

/** Runs the clean-ups and exits. No window is asked. */
export function quitNow(): void {
  const exit = (): void => app.exit(Number(process.exitCode ?? 0));
  setTimeout(exit, PATIENCE_MS);
  void runCleanUps().then(exit);
}

async function runCleanUps(): Promise<void> {
  for (const cleanUp of cleanUps) await Promise.resolve().then(cleanUp).catch(log.error);
}
