import { app } from 'electron';
import { log } from '../log.ts';

const SECONDS = 5;

/** The build sees most waits for `ready`. This names the ones that hide behind a helper. */
export function watchForDeadlock(): void {
  if (app.isPackaged) return;
  const timer = setTimeout(() => {
    log.error(
      `[ready-deadlock] No \`ready\` after ${SECONDS} s. Electron holds it back until every top-level await in main ` +
        'has settled, so one of them is probably waiting for `ready`. Use app.whenReady().then(…) instead.',
    );
  }, SECONDS * 1000);
  app.once('ready', () => clearTimeout(timer));
}
