// One run of the program, which is talked to in lines of text.
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { type EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { AppError, messageOf } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { sidecarCommand, sidecarFolder } from './command.ts';

export interface Run {
  send: (line: string) => Promise<void>;
  /** Null if it ends with no output. */
  firstLine: Promise<string | null>;
  exited: Promise<unknown>;
  /** Asks it and all that it has started to end, and kills those that do not. */
  stop: () => Promise<void>;
}

const PATIENCE_MS = 3000;
const isWindows = process.platform === 'win32';

export async function launch(events: EventEmitter): Promise<Run> {
  const [[program, ...args], cwd] = [sidecarCommand(), sidecarFolder()];
  // In a process group of its own, so that what it starts can be stopped with it.
  const child = spawn(program, args, { cwd, detached: !isWindows, windowsHide: true });
  await once(child, 'spawn').catch((error: unknown) => {
    throw new AppError('sidecar', `Cannot start the sidecar in ${cwd}: ${messageOf(error)}`);
  });
  log.info(`The sidecar has started as process ${child.pid}.`);
  child.stdin.on('error', () => {}); // The write that failed reports it.

  const logLine = (line: string): void => log.info(`sidecar: ${line.slice(0, 1000)}`);
  createInterface(child.stderr).on('line', logLine);
  const output = createInterface(child.stdout)
    .on('line', logLine) // Delete this if the output is large, or holds users' data.
    .on('line', (line) => events.emit('line', line));
  // Not at `exit`: a wrapper script ends before the program that it has started.
  const closed = once(child, 'close').then(([code, signal]) => {
    log.info(`The sidecar has ended with ${signal ?? `code ${code}`}.`);
    events.emit('exit', code);
  });

  return {
    send: (line) =>
      new Promise((resolve, reject) =>
        child.stdin.write(`${line}\n`, (error) =>
          error ? reject(new AppError('sidecar', 'The sidecar takes no input.')) : resolve(),
        ),
      ),
    firstLine: new Promise((resolve) =>
      output.once('line', resolve).once('close', () => resolve(null)),
    ),
    exited: once(child, 'exit'),
    async stop() {
      child.stdin.end();
      signalGroup(child, 'SIGTERM');
      await Promise.race([closed, sleep(PATIENCE_MS)]);
      signalGroup(child, 'SIGKILL');
      await Promise.race([closed, sleep(PATIENCE_MS)]);
    },
  };
}

function signalGroup({ pid, exitCode }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (!isWindows) process.kill(-pid!, signal);
    else if (signal === 'SIGKILL' && exitCode === null)
      spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
  } catch {
    // All of the group have ended.
  }
}
