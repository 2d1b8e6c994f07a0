import { type ChildProcess, spawn } from 'node:child_process';
import type { Runtime } from '../electron/runtime.ts';
import { exitOf } from '../lib/processes.ts';
import type { DevMessage } from './messages.ts';
import { printOutputOf } from './terminal.ts';

interface Supervisor {
  /** Starts Electron with nothing to do yet, so that it and the first build overlap. */
  warmUp: () => void;
  /** Runs the app anew. `whileStopped` is called when no old process can load a file any more. */
  restart: (whileStopped: () => void) => Promise<void>;
  /** Over the app's pages or, if it is not running, in a window of their own. */
  showProblems: (problems: string[]) => void;
  isRunningApp: () => boolean;
  send: (message: DevMessage) => void;
  stopForGood: () => Promise<void>;
}

const PATIENCE_MS = 5000;

export function superviseElectron(
  { executable, switches, env }: Runtime,
  args: string[],
): Supervisor {
  let child: ChildProcess | undefined;
  let doing: 'nothing' | 'app' | 'problems' | 'stopping' = 'nothing';
  let isOver = false;

  function warmUp(): void {
    if (child || isOver) return;
    // Detached, so that Ctrl+C reaches only this script, which then closes the app in good order.
    child = spawn(executable, [...switches, process.cwd(), ...args], {
      env,
      cwd: process.env.INIT_CWD, // Paths in the arguments mean the folder that npm was run from.
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    console.log(`[dev] Started Electron (pid ${child.pid})`);
    printOutputOf(child);
    child.once('exit', onExit);
  }

  function onExit(code: number | null, signal: string | null): void {
    const was = doing;
    child = undefined;
    doing = 'nothing';
    if (was === 'stopping' || (was === 'problems' && code === 0)) return;
    if (code === 0) process.exit(0); // The user has quit the app.
    console.error(
      `[dev] Electron ended with ${signal ?? `code ${code}`}. Save a file to start it again.`,
    );
  }

  function send(message: DevMessage): void {
    // Sending fails only if the process has just exited, which is dealt with above.
    if (child?.connected) child.send(message, () => {});
  }

  /** Resolves once the process has exited, and so has let go of its lock and its database. */
  async function stop(): Promise<void> {
    const running = child;
    if (!running) return;
    doing = 'stopping';
    send({ type: 'quit' }); // Not a signal: on Windows that would leave no time to close anything.
    const force = setTimeout(() => running.kill('SIGKILL'), PATIENCE_MS);
    await exitOf(running);
    clearTimeout(force);
  }

  return {
    warmUp,
    send,
    isRunningApp: () => doing === 'app',
    async restart(whileStopped) {
      if (doing !== 'nothing') await stop();
      whileStopped();
      warmUp();
      doing = 'app';
      send({ type: 'run' });
    },
    showProblems(problems) {
      warmUp();
      if (doing === 'nothing') doing = 'problems';
      send({ type: 'problems', problems });
    },
    stopForGood() {
      isOver = true;
      return stop();
    },
  };
}
