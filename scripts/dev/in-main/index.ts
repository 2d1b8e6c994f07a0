// Main's entry in development only. Electron is started before there is anything to run, so this
// waits to be told what has come of a build: an app to run, or only problems to show.
import { app, webContents } from 'electron';
import { WAIT_MEASURE } from '../../lib/shell.ts';
import { APP_ENTRY } from '../app-entry.ts';
import type { AppMessage, DevMessage } from '../messages.ts';
import { linkPages } from './pages.ts';
import { createProblemWindow } from './problem-window.ts';
import { createSession } from './session.ts';
import { allowSwaps } from './swap.ts';
import { passPagesToVite } from './vite.ts';

const report = (message: AppMessage): void =>
  void (process.connected && process.send?.(message, () => {}));
const session = createSession();
let deliver: ((message: DevMessage) => void) | undefined;
let swaps: ReturnType<typeof allowSwaps> | undefined;
let tellOfVite: ReturnType<typeof passPagesToVite> | undefined;

const waitingSince = performance.now();
const isBuilt = await new Promise<boolean>((resolve) => {
  if (!process.send) resolve(true); // Started by `electron .`, with no dev script.
  // The dev script is gone, so nothing would end a start-up that hangs.
  process.on('disconnect', () => (app.isReady() ? app.quit() : app.exit()));
  process.on('message', (message: DevMessage) => {
    if (message.type === 'quit') return void quit();
    if (message.type === 'vite') return tellOfVite?.(message.state);
    if (message.type === 'swap')
      return void swaps?.(message.swap).then((outcome) => report({ type: 'swapped', outcome }));
    if (message.type === 'run') {
      performance.measure(WAIT_MEASURE, { start: waitingSince });
      tellOfVite = passPagesToVite();
      deliver = linkPages(() => report({ type: 'idle' }));
      swaps = allowSwaps(
        (shell) => session.restore(shell, message.windows ?? []),
        (reason) => report({ type: 'restart', reason }),
      );
    } else (deliver ??= createProblemWindow())(message);
    resolve(message.type === 'run');
  });
});
if (isBuilt) await import(new URL(`${APP_ENTRY}.js`, import.meta.url).href);

async function quit(): Promise<void> {
  if (!deliver) return app.exit(); // Nothing has been opened, and `ready` will never come.
  // Not in the middle of start-up, which would go on to open the database after the clean-ups.
  await app.whenReady();
  await new Promise((resolve) => setImmediate(resolve));
  const windows = await session.save();
  if (windows) report({ type: 'windows', windows });
  // Nobody is asked about unsaved work, which has just been noted.
  for (const page of webContents.getAllWebContents())
    page.on('will-prevent-unload', (event) => event.preventDefault());
  app.quit();
}
