import { type ChildProcess, spawn } from 'node:child_process';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { createAddonExplainer } from '../electron/explain-addons.ts';
import type { Runtime } from '../electron/runtime.ts';
import { exitOf } from '../lib/processes.ts';
import { appIdentity } from './installed.ts';
import type { AppMessage, DevMessage, SavedWindow, Swap, SwapOutcome } from './messages.ts';
import { printOutputOf } from './terminal.ts';

interface Supervisor {
  /** Starts Electron with nothing to do yet, so that its own start is behind it when it is needed. */
  warmUp: () => void;
  /** Runs the app anew. `whileStopped` is called when no old process can load a file any more. */
  restart: (whileStopped: () => unknown) => Promise<void>;
  swap: (swap: Swap) => Promise<SwapOutcome>;
  /** Over the app's pages or, if it is not running, in a window of their own. */
  showProblems: (problems: Diagnostic[]) => void;
  isRunningApp: () => boolean;
  send: (message: DevMessage) => void;
  stopForGood: () => Promise<void>;
}

const PATIENCE_MS = 5000;
/** After the first page has loaded, so that the spare does not slow down its first answers. */
const IDLE_MS = 300;
/** Skips descriptor 3: with Node's channel there, DevTools stays blank on Linux under --no-sandbox. */
const GAP = process.platform === 'linux' ? (['ignore'] as const) : [];

export function superviseElectron(
  { executable, switches, env, version }: Runtime,
  args: string[],
  onRestartWanted: (reason: string) => unknown = () => {},
  onIdle: () => unknown = () => {},
): Supervisor {
  let child: ChildProcess | undefined;
  let spare: ChildProcess | undefined;
  /** The app's name and version when the spare started, which is when Electron reads package.json. */
  let spareIdentity = '';
  let doing: 'nothing' | 'app' | 'problems' | 'stopping' = 'nothing';
  let windows: SavedWindow[] | undefined;
  let settleSwap: ((outcome: SwapOutcome) => void) | undefined;
  let isOver = false;
  // A debugger's port is taken as the process starts, so two processes cannot share it.
  const mayKeepSpare = !args.some((argument) => argument.startsWith('--inspect'));

  function warmUp(): void {
    if (spare || isOver) return;
    // Detached, so that Ctrl+C reaches only this script, which then closes the app in good order.
    const started = spawn(executable, [...switches, process.cwd(), ...args], {
      env,
      cwd: process.env.INIT_CWD, // Paths in the arguments mean the folder that npm was run from.
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'pipe', 'pipe', ...GAP, 'ipc'],
    });
    [spare, spareIdentity] = [started, appIdentity()];
    printOutputOf(started, createAddonExplainer(version));
    started.on('message', (message: AppMessage) => started === child && onMessage(message));
    started.once('exit', (code, signal) => {
      if (started === spare) spare = undefined;
      if (started === child) onExit(code, signal);
    });
  }

  function takeSpare(): void {
    warmUp();
    [child, spare] = [spare, undefined];
    if (child) console.log(`[dev] Started Electron (pid ${child.pid})`);
  }

  function onMessage(message: AppMessage): void {
    if (message.type === 'swapped') settleSwap?.(message.outcome);
    if (message.type === 'windows') windows = message.windows;
    if (message.type === 'restart' && doing === 'app') onRestartWanted(message.reason);
    if (message.type === 'idle') setTimeout(useIdleTime, IDLE_MS);
  }

  function useIdleTime(): void {
    if (doing !== 'app') return;
    if (mayKeepSpare) warmUp();
    onIdle();
  }

  function onExit(code: number | null, signal: string | null): void {
    const was = doing;
    child = undefined;
    doing = 'nothing';
    settleSwap?.({ restart: 'Electron ended in the middle of a swap' });
    if (was === 'stopping' || (was === 'problems' && code === 0)) return;
    if (code === 0) {
      console.log('[dev] The app has quit, and watch mode ends with it.');
      return void stopForGood().then(() => process.exit(0));
    }
    console.error(
      `[dev] Electron ended with ${signal ?? `code ${code}`}. Save a file to start it again.`,
    );
  }

  function send(message: DevMessage, to = child): void {
    // Sending fails only if the process has just exited, which is dealt with above.
    if (to?.connected) to.send(message, () => {});
  }

  /** Resolves once the process has exited, and so has let go of its lock and its database. */
  async function stop(running: ChildProcess | undefined): Promise<void> {
    if (!running) return;
    if (running === child) doing = 'stopping';
    send({ type: 'quit' }, running); // Not a signal: on Windows that would leave no time to close anything.
    const force = setTimeout(() => running.kill('SIGKILL'), PATIENCE_MS);
    await exitOf(running);
    clearTimeout(force);
  }

  async function stopForGood(): Promise<void> {
    isOver = true;
    await Promise.all([stop(child), stop(spare)]);
  }

  return {
    warmUp,
    send,
    stopForGood,
    isRunningApp: () => doing === 'app',
    async restart(whileStopped) {
      if (spareIdentity !== appIdentity()) await stop(spare);
      if (mayKeepSpare) warmUp();
      await stop(child);
      await whileStopped();
      takeSpare();
      doing = 'app';
      send({ type: 'run', windows });
    },
    swap(swap) {
      send({ type: 'swap', swap });
      const timer = setTimeout(
        () => settleSwap?.({ restart: 'the app did not take the swap in time' }),
        2 * PATIENCE_MS,
      );
      return new Promise<SwapOutcome>((resolve) => (settleSwap = resolve)).finally(() =>
        clearTimeout(timer),
      );
    },
    showProblems(problems) {
      if (doing === 'nothing') {
        takeSpare();
        doing = 'problems';
      }
      send({ type: 'problems', problems });
    },
  };
}
