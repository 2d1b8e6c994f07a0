import { app } from 'electron';
import { log, openLog } from '../log.ts';

const SECONDS = 5;
/** What a slow start waits for: a timer, a file, the network or another process. */
const WORK = /Timeout|Req|TCPSocket|Connect|Process/;
const HELD_BACK = 'Electron holds `ready` back until every top-level await in main has settled';

// Node 18 has it, and its typings do not.
const activeResources = (): string[] =>
  (process as unknown as { getActiveResourcesInfo: () => string[] }).getActiveResourcesInfo();

let timer: NodeJS.Timeout | undefined;

/** The build sees most waits for `ready`. This names the ones that it cannot, such as one in a package. */
export function watchForDeadlock(): void {
  let isReadyWanted = false;
  let hasSaidSlow = false;
  const whenReady = app.whenReady.bind(app);
  app.whenReady = () => ((isReadyWanted = true), whenReady());
  (app as NodeJS.EventEmitter).on('newListener', (name) => (isReadyWanted ||= name === 'ready'));

  async function check(): Promise<void> {
    const isWorking = activeResources().some((kind) => WORK.test(kind));
    // The wait may be in a module that comes before the log is opened.
    await openLog(app.getPath('logs')).catch(console.error);
    if (!timer) return;
    if (isReadyWanted && !isWorking) {
      stopWatchdog();
      return log.error(
        `[ready-deadlock] ${HELD_BACK}, and one of them is probably waiting for \`ready\`. Use app.whenReady().then(…) instead.`,
      );
    }
    if (!hasSaidSlow)
      log.warn(`Still starting after ${SECONDS} s. ${HELD_BACK}, so none may wait for it.`);
    hasSaidSlow = true;
  }
  timer = setInterval(() => void check(), SECONDS * 1000).unref();
}

export function stopWatchdog(): void {
  clearInterval(timer);
  timer = undefined;
}
