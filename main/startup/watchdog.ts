import { app } from 'electron';
import { log, openLog } from '../log.ts';

const SECONDS = 5;

/** The build sees most waits for `ready`. This names the ones that it cannot, such as one in a package. */
export function watchForDeadlock(): void {
  async function speak(): Promise<void> {
    // The wait may be in a module that comes before the log is opened.
    await openLog(app.getPath('logs')).catch(console.error);
    log.error(
      `[ready-deadlock] No \`ready\` after ${SECONDS} s. Electron holds it back until every top-level await in main ` +
        'has settled, so one of them is probably waiting for `ready`. Use app.whenReady().then(…) instead.',
    );
  }
  const timer = setTimeout(() => void speak(), SECONDS * 1000);
  app.once('ready', () => clearTimeout(timer));
}
