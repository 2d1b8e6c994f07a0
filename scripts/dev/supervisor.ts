import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Runtime } from '../electron/runtime.ts';
import { exitOf } from '../lib/processes.ts';
import type { DevMessage } from './messages.ts';
import { isNoise, pointAtSources } from './terminal.ts';

interface Supervisor {
  isRunning: () => boolean;
  start: () => void;
  send: (message: DevMessage) => void;
  /** Resolves once the process has exited, and so has let go of its lock and its database. */
  stop: () => Promise<void>;
  stopForGood: () => Promise<void>;
}

const PATIENCE_MS = 5000;

export function superviseElectron(
  { executable, switches, env }: Runtime,
  args: string[],
): Supervisor {
  let child: ChildProcess | undefined;
  let isStopping = false;
  let isOver = false;

  function start(): void {
    if (isOver) return;
    isStopping = false;
    // Detached, so that Ctrl+C reaches only this script, which then closes the app in good order.
    child = spawn(executable, [...switches, process.cwd(), ...args], {
      env,
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    console.log(`[dev] Started Electron (pid ${child.pid})`);
    for (const name of ['stdout', 'stderr'] as const) {
      const input = child[name];
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        if (!isNoise(line)) process[name].write(`${pointAtSources(line)}\n`);
      });
    }
    child.once('exit', (code, signal) => {
      child = undefined;
      if (isStopping) return;
      if (code === 0) process.exit(0); // The user has quit the app.
      console.error(
        `[dev] Electron ended with ${signal ?? `code ${code}`}. Save a file to start it again.`,
      );
    });
  }

  function send(message: DevMessage): void {
    // Sending fails only if the process has just exited, which is dealt with above.
    if (child?.connected) child.send(message, () => {});
  }

  async function stop(): Promise<void> {
    const running = child;
    if (!running) return;
    isStopping = true;
    send({ type: 'quit' }); // Not a signal: on Windows that would leave no time to close anything.
    const force = setTimeout(() => running.kill('SIGKILL'), PATIENCE_MS);
    await exitOf(running);
    clearTimeout(force);
  }

  function stopForGood(): Promise<void> {
    isOver = true;
    return stop();
  }

  return { isRunning: () => child !== undefined, start, send, stop, stopForGood };
}
