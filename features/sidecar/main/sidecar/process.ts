// Runs the program for as long as the app runs, and talks to it in lines of text.
import { type ChildProcessWithoutNullStreams as Child, spawn, spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createInterface } from 'node:readline';
import { AppError, messageOf } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { beforeExit } from '../quit.ts';
import { sidecarCommand, sidecarFolder } from './command.ts';

export interface Sidecar {
  /** Writes a line to its input. If it has ended, it is started again. */
  send: (line: string) => Promise<void>;
  /** `line` for each line of its output, and `exit` with the code when it ends. */
  events: EventEmitter;
}

const PATIENCE_MS = 3000;
const isWindows = process.platform === 'win32';

export function startSidecar(): Sidecar {
  const events = new EventEmitter();
  let running: Promise<Child> | undefined;
  let isQuitting = false;

  function start(): Promise<Child> {
    if (isQuitting) throw new AppError('sidecar', 'The app is quitting.');
    const starting = launch(events);
    starting.then(
      (child) => child.once('exit', () => (running = undefined)),
      (error: unknown) => {
        running = undefined;
        log.error(messageOf(error));
      },
    );
    return starting;
  }

  running = start();
  beforeExit(async () => {
    isQuitting = true;
    await running?.then(stop, () => {});
  });
  return { events, send: async (line) => writeLine(await (running ??= start()), line) };
}

async function launch(events: EventEmitter): Promise<Child> {
  const [program, ...args] = sidecarCommand();
  // In a process group of its own, so that what it starts can be stopped with it.
  const child = spawn(program, args, {
    cwd: sidecarFolder(),
    detached: !isWindows,
    windowsHide: true,
  });
  await once(child, 'spawn').catch((error: unknown) => {
    throw new AppError(
      'sidecar',
      `Cannot start the sidecar in ${sidecarFolder()}: ${messageOf(error)}`,
    );
  });
  log.info(`The sidecar has started as process ${child.pid}.`);
  child.stdin.on('error', () => {}); // The write that failed reports it.
  const logLine = (line: string): void => log.info(`sidecar: ${line.slice(0, 1000)}`);
  createInterface(child.stderr).on('line', logLine);
  createInterface(child.stdout)
    .on('line', logLine) // Delete this if the output is large, or holds users' data.
    .on('line', (line) => events.emit('line', line));
  child.once('exit', () => signalGroup(child, 'SIGKILL'));
  child.once('close', (code, signal) => {
    log.info(`The sidecar has ended with ${signal ?? `code ${code}`}.`);
    events.emit('exit', code);
  });
  return child;
}

function writeLine(child: Child, line: string): Promise<void> {
  return new Promise((resolve, reject) =>
    child.stdin.write(`${line}\n`, (error) =>
      error ? reject(new AppError('sidecar', 'The sidecar takes no input.')) : resolve(),
    ),
  );
}

/** Asks it to end, by closing its input and with SIGTERM. One that does not is killed. */
async function stop(child: Child): Promise<void> {
  const exited = once(child, 'exit');
  child.stdin.end();
  signalGroup(child, 'SIGTERM');
  const timer = setTimeout(() => {
    if (isWindows)
      spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { windowsHide: true });
    else signalGroup(child, 'SIGKILL');
  }, PATIENCE_MS);
  await exited;
  clearTimeout(timer);
}

function signalGroup({ pid }: Child, signal: NodeJS.Signals): void {
  try {
    if (pid && !isWindows) process.kill(-pid, signal);
  } catch {
    // All of the group have ended.
  }
}
