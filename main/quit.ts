// How the app ends, and how it starts again.
import { app } from 'electron';
import { spawn } from 'node:child_process';
import { log } from './log.ts';
import { mustRelaunchItself } from './platform.ts';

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

// First it closes the files that it has inherited, which would keep an old AppImage mounted.
const AFTER_EXIT = `
  for path in /proc/$$/fd/*; do fd=\${path##*/}; [ "$fd" -gt 2 ] && exec {fd}>&-; done
  while kill -0 "$0" 2>/dev/null; do sleep 0.1; done
  exec "$@"`;

/**
 * For an app that is quitting. On Linux, what `app.relaunch` starts can gain no privileges, which an
 * AppImage needs to mount itself, and a deb to install its next update. @public
 */
export function relaunch(): void {
  // It would leave its terminal and watch mode behind.
  if (!app.isPackaged)
    return log.warn('An unpackaged app does not restart by itself. Start it again.');
  if (!mustRelaunchItself(process.platform)) return app.relaunch();
  const { APPDIR, APPIMAGE } = process.env; // They may be inherited from another program.
  relaunchAfterExit(
    APPDIR && APPIMAGE && process.execPath.startsWith(APPDIR) ? APPIMAGE : process.execPath,
  );
}

/** With the arguments of this process, once that has ended. */
export function relaunchAfterExit(executable: string): void {
  const args = ['-c', AFTER_EXIT, String(process.pid), executable, ...process.argv.slice(1)];
  const env = withoutFolder(process.env, process.env.APPDIR);
  spawn('bash', args, { detached: true, stdio: 'ignore', env }).unref();
}

/** An AppImage puts its mount on the search paths. That folder goes, and anyone could make it anew. */
function withoutFolder(env: NodeJS.ProcessEnv, folder: string | undefined): NodeJS.ProcessEnv {
  if (!folder) return env;
  const entries = Object.entries(env).flatMap(([name, value = '']) => {
    const others = value.split(':').filter((path) => !`${path}/`.startsWith(`${folder}/`));
    return others.length > 0 ? [[name, others.join(':')]] : [];
  });
  return Object.fromEntries(entries) as NodeJS.ProcessEnv;
}
