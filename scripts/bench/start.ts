import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../lib/processes.ts';
import { type Figure, figure, type Running } from './measure.ts';
import { copyWithProbes, FORWARD_CONSOLE, growTenfold, scratch } from './scratch.ts';

export type UnfollowedLoad = (app: string, data: string, flag?: string) => Running;

/** A start varies by more than the differences that are looked for, so it is run more often. */
const STARTS = 21;
const REPORT_FRAME = 'requestAnimationFrame(() => setTimeout(() => console.log("PAINTED")))';

const BARE_WINDOW = {
  'main.mjs': `import { app, BrowserWindow } from 'electron';${FORWARD_CONSOLE}
    app.whenReady().then(() => new BrowserWindow({ width: 860, height: 680 }).loadURL(
      'data:text/html,<p>Bare</p><script>${REPORT_FRAME}</script>'));`,
};

/** Nothing but an unsandboxed .mjs preload, and a page on app:// with one module and a form. */
const LEAST_APP = {
  'main.mjs': `import { app, BrowserWindow, protocol } from 'electron';
    import { readFile } from 'node:fs/promises';
    import { fileURLToPath } from 'node:url';${FORWARD_CONSOLE}
    const beside = (name) => fileURLToPath(new URL('./' + name, import.meta.url));
    protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
    app.whenReady().then(() => {
      protocol.handle('app', async ({ url }) => new Response(await readFile(beside(new URL(url).pathname)),
        { headers: { 'content-type': url.endsWith('.js') ? 'text/javascript' : 'text/html' } }));
      const webPreferences = { sandbox: false, preload: beside('preload.mjs') };
      new BrowserWindow({ width: 860, height: 680, webPreferences }).loadURL('app://bundle/index.html');
    });`,
  'preload.mjs':
    "import { contextBridge } from 'electron'; contextBridge.exposeInMainWorld('api', {});",
  'index.html':
    '<!doctype html><script type="module" src="index.js"></script><textarea></textarea><select><option>One</option></select><input type="date">',
  'index.js': REPORT_FRAME,
};

interface Subject {
  app: string;
  data: string;
  times: number[];
  memory: number[];
}

const subject = (app: string, data: string): Subject => ({ app, data, times: [], memory: [] });

function baseline(name: string, files: Record<string, string>): Subject {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return subject(join(folder, 'main.mjs'), join(folder, 'data'));
}

/** `project` is built, and `data` has its tasks. */
export async function benchStart(
  open: UnfollowedLoad,
  project: string,
  data: string,
): Promise<Figure[]> {
  const ours = subject(project, data);
  const tenfold = subject(growTenfold(copyWithProbes('app-large')), data);
  run(process.execPath, ['scripts/run.js', 'build'], { cwd: tenfold.app });
  const [bare, least] = [baseline('bare', BARE_WINDOW), baseline('least', LEAST_APP)];

  for (let round = 0; round < STARTS; round++)
    for (const side of [ours, least, tenfold, bare]) {
      const running = open(side.app, side.data);
      side.times.push((await running.next('PAINTED')).ms);
      side.memory.push(running.memory());
      await running.stop();
    }
  return [
    figure('start against the least such app, ms', ours.times, least.times, 1.25),
    figure('start at ten times the files, against that app, ms', tenfold.times, least.times),
    figure('start against a bare window, ms', ours.times, bare.times),
    figure('memory against a bare window, MB', ours.memory, bare.memory, 1.4),
  ];
}
