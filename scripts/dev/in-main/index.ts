// Main's entry in development only. Electron is started while the first build is still running, so
// this waits to be told what has come of it: an app to run, or only problems to show.
import { app } from 'electron';
import { APP_ENTRY } from '../app-entry.ts';
import type { DevMessage } from '../messages.ts';
import { linkPages } from './pages.ts';
import { createProblemWindow } from './problem-window.ts';

let deliver: ((message: DevMessage) => void) | undefined;

const isBuilt = await new Promise<boolean>((resolve) => {
  if (!process.send) resolve(true); // Started by `electron .`, with no dev script.
  // The dev script is gone, so nothing would end a start-up that hangs.
  process.on('disconnect', () => (app.isReady() ? app.quit() : app.exit()));
  process.on('message', (message: DevMessage) => {
    if (message.type === 'quit') return quit();
    deliver ??= message.type === 'run' ? linkPages() : createProblemWindow();
    if (message.type !== 'run') deliver(message);
    resolve(message.type === 'run');
  });
});
if (isBuilt) await import(new URL(`${APP_ENTRY}.js`, import.meta.url).href);

function quit(): void {
  if (!deliver) return app.exit(); // Nothing has been opened, and `ready` will never come.
  // Not in the middle of start-up, which would go on to open the database after the clean-ups.
  void app.whenReady().then(() => setImmediate(() => app.quit()));
}
