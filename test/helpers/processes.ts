import assert from 'node:assert/strict';
import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import type { TestContext } from 'node:test';
import { killTree } from '../../scripts/lib/processes.ts';
import { inTime, until } from './wait.ts';

if (!process.env.TEST_ELECTRON)
  throw new Error('Run tests through `npm test`, which prepares Electron.');
export const electron: { executable: string; switches: string[]; version: string } = JSON.parse(
  process.env.TEST_ELECTRON,
);
// A machine with no graphics card spends a second of each start on finding that out.
electron.switches.push('--disable-gpu');

type Exit = { code: number | null; output: string };

export interface Running {
  child: ChildProcess;
  /** All that it has printed so far. */
  output: string;
  exited: Promise<Exit>;
  printed: (pattern: RegExp) => Promise<RegExpExecArray>;
  kill: () => Promise<Exit>;
  /** For an Electron. That is how a user gets a window from an app that has none. */
  launchAgain?: () => Running;
}

/** Starts a process that does not outlive the test. */
export function start(
  t: TestContext,
  command: string,
  args: string[],
  options: SpawnOptions = {},
): Running {
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, INIT_CWD: undefined, ...options.env };
  const child = spawn(command, args, { detached: process.platform !== 'win32', ...options, env });
  const running: Running = {
    child,
    output: '',
    exited: once(child, 'close').then(([code]) => ({ code, output: running.output })),
    printed: (pattern) =>
      until(
        () => pattern.exec(running.output),
        () => `${pattern} in:\n${running.output}`,
      ),
    kill() {
      killTree(child);
      return running.exited;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => (running.output += text));
  t.after(() => running.kill());
  return running;
}

/** `npm run <name>` in a project. */
export const startScript = (t: TestContext, project: string, args: string[], env = {}): Running =>
  start(t, process.execPath, ['scripts/run.js', ...args], { cwd: project, env });

/** Builds a project, and fails the test if that does. Resolves to what the build printed. */
export async function build(
  t: TestContext,
  project: string,
  args: string[] = [],
  env = {},
): Promise<string> {
  const { code, output } = await startScript(t, project, ['build', ...args], env).exited;
  assert.equal(code, 0, output);
  return output;
}

export function startElectron(...launch: Parameters<typeof start>): Running {
  const launchAgain = (): Running => start(...launch);
  return Object.assign(launchAgain(), { launchAgain });
}

/** The app from a plain spawn, with no test driver in it. */
export const startApp = (
  t: TestContext,
  data: string,
  args: string[] = [],
  { project = '.', env = {} } = {},
): Running =>
  startElectron(
    t,
    electron.executable,
    [...electron.switches, project, `--user-data-dir=${data}`, ...args],
    { env },
  );

/** The exit code of an app that is about to end. */
export const exitCodeOf = async (running: Running): Promise<number | null> =>
  (await inTime(running.exited, () => `the app to end. It printed:\n${running.output}`)).code;

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
