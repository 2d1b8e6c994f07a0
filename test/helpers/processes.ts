import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { killTree } from '../../scripts/lib/processes.ts';
import { inTime, until } from './wait.ts';

if (!process.env.TEST_ELECTRON)
  throw new Error('Run tests through `npm test`, which prepares Electron.');
export const electron = JSON.parse(process.env.TEST_ELECTRON);
// A machine with no graphics card spends a second of each start on finding that out.
electron.switches.push('--disable-gpu');

/** Starts a process that does not outlive the test. */
export function start(t, command, args, options = {}) {
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined, INIT_CWD: undefined, ...options.env };
  const child = spawn(command, args, { detached: process.platform !== 'win32', ...options, env });
  const running = {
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
    stream.setEncoding('utf8').on('data', (text) => (running.output += text));
  t.after(() => running.kill());
  return running;
}

/** `npm run <name>` in a project. */
export const startScript = (t, project, [name, ...args], env = {}) =>
  start(t, process.execPath, ['scripts/run.js', name, ...args], { cwd: project, env });

/** Builds a project, and fails the test if that does. Resolves to what the build printed. */
export async function build(t, project, args = [], env = {}) {
  const { code, output } = await startScript(t, project, ['build', ...args], env).exited;
  assert.equal(code, 0, output);
  return output;
}

/** Starts an Electron. Launching it again is how a user gets a window from an app that has none. */
export function startElectron(t, executable, args, options) {
  const launchAgain = () => start(t, executable, args, options);
  return Object.assign(launchAgain(), { launchAgain });
}

/** The app from a plain spawn, with no test driver in it. */
export const startApp = (t, data, args = [], { project = '.', env = {} } = {}) =>
  startElectron(
    t,
    electron.executable,
    [...electron.switches, project, `--user-data-dir=${data}`, ...args],
    { env },
  );

/** The exit code of an app that is about to end. */
export const exitCodeOf = async (running) =>
  (await inTime(running.exited, () => `the app to end. It printed:\n${running.output}`)).code;

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
