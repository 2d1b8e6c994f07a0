import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Figure, figure, type Running } from './measure.ts';
import { FORWARD_CONSOLE, REPORT_FRAME, scratch, writeFiles } from './scratch.ts';

export type OpenApp = (app: string, data: string, flag?: string) => Running;

/** A start varies by more than the differences that are looked for, so it is run more often. */
const STARTS = 21;
/** Chromium writes its code cache some time after a start, and not at a script's first run. */
const WARM_UP = { starts: 3, stayMs: 2000 };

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

export interface Subject {
  open: () => Running;
  times: number[];
  memory: number[];
}

export const subject = (open: Subject['open']): Subject => ({ open, times: [], memory: [] });

/** Starts the subjects in turn, and records the time to each one's first frame and its memory then. */
export async function timeStarts(subjects: Subject[]): Promise<void> {
  for (let round = -WARM_UP.starts; round < STARTS; round++)
    for (const { open, times, memory } of subjects) {
      const running = open();
      const { ms } = await running.next('PAINTED');
      if (round < 0) await sleep(WARM_UP.stayMs);
      else {
        times.push(ms);
        memory.push(running.memory());
      }
      await running.stop();
    }
}

/** `project` is built, and `data` has its tasks. */
export async function benchStart(open: OpenApp, project: string, data: string): Promise<Figure[]> {
  function baseline(name: string, files: Record<string, string>): Subject {
    const folder = writeFiles(join(scratch, name), files);
    return subject(() => open(join(folder, 'main.mjs'), join(folder, 'data')));
  }
  const ours = subject(() => open(project, data));
  const [bare, least] = [baseline('bare', BARE_WINDOW), baseline('least', LEAST_APP)];
  await timeStarts([ours, least, bare]);
  return [
    figure('start against the least such app, ms', ours.times, least.times, 1.25),
    figure('start against a bare window, ms', ours.times, bare.times),
    figure('memory against a bare window, MB', ours.memory, bare.memory, 1.4),
  ];
}
