import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { attach } from '../helpers/app.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { isAlive, startScript } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

/** In one step, so that no build sees the file half written. */
export const put = (project, file, text) =>
  renameSync(write(project, '.cache/draft', text), join(project, file));
export const change = (project, file, from, to) =>
  put(project, file, read(project, file).replace(from, to));

/** Waits until code in a page gives this, through any reload. */
export async function shows(page, code, expected) {
  let actual;
  await until(
    async () => isDeepStrictEqual((actual = await page.evaluate(code).catch(String)), expected),
    () => `${JSON.stringify(expected)}, and not ${JSON.stringify(actual)}`,
  );
}

export const html = (body = '') =>
  `<!doctype html><script type="module" src="index.js"></script><body>${body}</body>`;

/** Adds `added` after the first `anchor`. */
export const addAfter = (project, file, anchor, added) =>
  edit(project, file, anchor, anchor + added);

/** Puts a package into a project. It lies in main/, so that the linked node_modules stays as it is. */
export function addPackage(project, field, name, files, manifest = {}) {
  writeAll(`${project}/main/node_modules/${name}`, {
    'package.json': JSON.stringify({ name, version: '1.0.0', ...manifest }),
    ...files,
  });
  const own = JSON.parse(read(project, 'package.json'));
  write(
    project,
    'package.json',
    JSON.stringify({ ...own, [field]: { ...own[field], [name]: '1.0.0' } }),
  );
}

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

/** Runs code in the first frame whose address starts like this, once there is one. It gives no user gesture. */
export const inFrame = (app, start, code) =>
  until(
    () =>
      app.evaluate(
        async ({ webContents }, [address, script]) => {
          await new Promise(setImmediate); // The debugger can break in while a window is half made.
          const frames = webContents
            .getAllWebContents()
            .flatMap((one) => one.mainFrame.framesInSubtree);
          return frames
            .find(({ url }) => url.startsWith(address))
            ?.executeJavaScript(`${script} ?? true`);
        },
        [start, code],
      ),
    () => `${code} in ${start}`,
  );

/** For the frame of Chromium's viewer. */
export const HAS_SHOWN_PDF = "document.querySelector('pdf-viewer')?.loadState_ === 'success'";
