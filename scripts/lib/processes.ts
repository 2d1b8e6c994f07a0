import { type ChildProcess, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { packageFolder, readManifest } from './project.ts';
import { UserError } from './user-error.ts';

/** Runs a program to its end, without a shell, and returns what it printed. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const result = spawnSync(command, args, { maxBuffer: 2 ** 26, ...options, encoding: 'utf8' });
  if (result.status === 0) return result.stdout ?? '';
  const output = [result.error?.message, result.stdout, result.stderr].filter(Boolean).join('\n');
  throw new UserError(`Failed: ${[command, ...args].join(' ')}\n${output}`.trim());
}

/**
 * Runs npm itself, also when pnpm or Yarn runs the script. On Windows `npm` is a batch file, which
 * needs a shell; its JavaScript entry does not.
 */
export function npm(args: string[], options?: SpawnSyncOptions): string {
  const besideNode = join(dirname(process.execPath), 'node_modules/npm/bin/npm-cli.js');
  const entry = [process.env.npm_execpath ?? '', besideNode].find(
    (file) => file.endsWith('npm-cli.js') && existsSync(file),
  );
  return entry ? run(process.execPath, [entry, ...args], options) : run('npm', args, options);
}

export const isOnPath = (program: string): boolean =>
  (process.env.PATH ?? '').split(delimiter).some((folder) => existsSync(join(folder, program)));

/** The script behind an installed package's command, to be run with Node. */
export function binOf(name: string, command = name): string {
  const folder = packageFolder(name);
  const { bin } = readManifest(folder);
  return resolve(folder, typeof bin === 'string' ? bin : (bin?.[command] ?? ''));
}

/** Resolves to the exit code, as a shell would report it. */
export function exitOf(child: ChildProcess): Promise<number> {
  return new Promise((resolveExit, reject) => {
    const settle = (): void => {
      if (child.exitCode !== null) resolveExit(child.exitCode);
      if (child.signalCode) resolveExit(128 + constants.signals[child.signalCode]);
    };
    child.once('exit', settle).once('error', reject);
    settle();
  });
}

const PARENT = process.ppid;

export function onInterrupt(listener: () => void): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, listener);
  // npm passes a signal to the shell that it runs a script in, and that may end without passing it on.
  if (!process.env.npm_lifecycle_event) return;
  const timer = setInterval(() => {
    if (process.ppid === PARENT) return;
    clearInterval(timer);
    listener();
  }, 250).unref();
}

/** Makes this script end when and as its child does, and passes a request to stop on to it. */
export async function follow(child: ChildProcess): Promise<void> {
  onInterrupt(() => child.kill());
  process.exitCode = await exitOf(child);
}

/** Kills a child that was spawned as `detached`, and all that it has started. */
export function killTree(child: ChildProcess, platform = process.platform): void {
  const { pid, exitCode, signalCode } = child;
  if (pid === undefined) return;
  if (platform === 'win32') {
    // Once it has ended, its id may be another program's.
    if (exitCode !== null || signalCode !== null) return;
    const { status } = spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], {
      timeout: 10_000,
    });
    if (status !== 0) child.kill();
    return;
  }
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    // macOS says EPERM of a group whose processes have all ended, but have not been waited for.
    const ended = platform === 'darwin' ? ['ESRCH', 'EPERM'] : ['ESRCH'];
    if (!ended.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}
