import { attach } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write } from '../helpers/folders.ts';
import { isAlive, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

/** `npm run dev` in a copy of this project, which `prepare` may change first. */
export function startDev(t, args = [], prepare = (_project) => {}, project = copyProject()) {
  const data = tempFolder();
  prepare(project);
  const dev = startScript(
    t,
    project,
    ['dev', `--user-data-dir=${data}`, '--remote-debugging-port=0', '--disable-gpu', ...args],
    { MAIN_FAILURE_DIALOG_MS: '1' },
  );
  const pids = () =>
    [...dev.output.matchAll(/Started Electron \(pid (\d+)/g)].map(([, pid]) => Number(pid));
  const prepend = (file, code) => write(project, file, `${code}\n${read('.', file)}`);

  /** Makes a change, and waits for what is printed after it. */
  async function save(change, pattern) {
    const from = dev.output.length;
    change();
    return until(
      () => pattern.exec(dev.output.slice(from)),
      () => `${pattern} in:\n${dev.output.slice(from)}`,
    );
  }

  /** Makes a change that restarts the app, and attaches to the new one. */
  async function saveAndRestart(change, reason) {
    await save(
      change,
      new RegExp(`Restarting, because ${reason.source}[^]*DevTools listening.*\\n`),
    );
    return attach(dev);
  }

  async function stop() {
    dev.child.kill('SIGINT');
    await dev.exited;
    await until(() => !pids().some(isAlive));
  }
  return { project, data, dev, pids, prepend, save, saveAndRestart, stop };
}

/** The list that it returns gets the port of each socket that the page opens and hears from. */
export function recordConnectedPorts(page) {
  const ports = [];
  page.on('websocket', (socket) =>
    socket.once('framereceived', () => ports.push(new URL(socket.url()).port)),
  );
  return ports;
}
