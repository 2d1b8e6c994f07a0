import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Runtime } from '../electron/runtime.ts';
import { run } from '../lib/processes.ts';
import { type Figure, figure, percentile, type Running, start } from './measure.ts';
import { TIME_QUERIES } from './queries.ts';
import {
  copyWithProbes,
  inSample,
  newDataFolder,
  replaceIn,
  scratch,
  writeCsv,
} from './scratch.ts';
import { benchStart, type OpenApp } from './start.ts';

const IN_MAIN = `
import { ipcMain } from 'electron';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { csvJob } from './tasks/csv/job.ts';
ipcMain.handle('bare', (_, input) => input);
if (process.argv.includes('--calls')) app.on('web-contents-created', (_, page) => page.on('did-finish-load', () => page.executeJavaScript('timeCalls()')));
const runJob = csvJob.run;
csvJob.run = async (...args) => {
  const [delay, began] = [monitorEventLoopDelay({ resolution: 1 }), performance.now()];
  delay.enable();
  await runJob(...args);
  console.log('IMPORTED', JSON.stringify({ ms: performance.now() - began, stall: delay.max / 1e6 }));
};`;

const IN_PAGE = `${TIME_QUERIES}
window.timeCalls = async () => {
  await new Promise((resolve) => setTimeout(resolve, 1500));
  const input = { description: 'Write the report', priority: 1, due: '2030-01-31' };
  const found = { validated: [], bare: [] };
  for (let round = 0; round < 15; round++) {
    found.validated.push(await timeCall(() => api.tasks.echo(input), 200));
    found.bare.push(await timeCall(() => bare(input), 200));
  }
  console.log('CALLS ' + JSON.stringify({ ...found, ...(await timeQueries()) }));
};`;

export async function benchApp({ executable, switches, env }: Runtime): Promise<Figure[]> {
  const project = copyWithProbes('app');
  appendFileSync(join(project, 'main/index.ts'), IN_MAIN);
  appendFileSync(join(project, 'renderer/home/index.ts'), IN_PAGE);
  appendFileSync(
    join(project, 'preload/index.ts'),
    "import { contextBridge, ipcRenderer } from 'electron';\ncontextBridge.exposeInMainWorld('bare', (input) => ipcRenderer.invoke('bare', input));",
  );
  replaceIn(
    project,
    'shared/tasks/contract.ts',
    /add: method/,
    'echo: method(newTask).returns(), $&',
  );
  replaceIn(project, 'main/tasks/handlers.ts', /add: \(/, 'echo: (input) => input, $&');
  run(process.execPath, ['scripts/run.js', 'build'], { cwd: project });

  const open: OpenApp = (app, data, flag = '--') =>
    start(executable, [...switches, app, `--user-data-dir=${data}`, flag], { env });
  const { figures, data } = await benchImport(open, project);
  return [
    ...(await benchStart(open, project, data)),
    ...(await benchCalls(open(project, data, '--calls'))),
    ...figures,
  ];
}

async function benchCalls(running: Running): Promise<Figure[]> {
  const { validated, bare, pages, searches } = JSON.parse(
    (await running.next('CALLS')).rest,
  ) as Record<'validated' | 'bare' | 'pages' | 'searches', number[]>;
  await running.stop();
  return [
    figure('IPC round trip, ms', validated, bare, 1.25),
    figure('any page, p95 ms', [percentile(pages, 0.95)], [16], 1),
    figure('any search, p95 ms', [percentile(searches, 0.95)], [50], 1),
  ];
}

async function benchImport(
  open: OpenApp,
  project: string,
): Promise<{ figures: Figure[]; data: string }> {
  async function importOnce(
    csv: string,
  ): Promise<{ ms: number; stall: number; peak: number; data: string }> {
    const data = newDataFolder();
    const running = open(project, data, `--import=${csv}`);
    let peak = 0;
    const sampling = setInterval(() => (peak = Math.max(peak, running.memory())), 250);
    const { rest } = await running.next('IMPORTED').finally(() => clearInterval(sampling));
    await running.stop();
    return { ...(JSON.parse(rest) as { ms: number; stall: number }), peak, data };
  }

  const csv = writeCsv(100_000);
  const small = [];
  for (let round = 0; round < 3; round++) small.push(await importOnce(csv));
  const bare = JSON.parse(inSample('insert', scratch, csv)) as number[];
  const large = await importOnce(writeCsv(1_000_000));
  const times = small.map(({ ms }) => ms);
  const figures = [
    figure('import of 100,000 rows, ms', times, bare, 3.5),
    figure('import of 1,000,000 rows, ms', [large.ms], times, 12),
    figure(
      'its peak memory, MB',
      [large.peak],
      small.map(({ peak }) => peak),
      2,
    ),
    figure(
      'longest stall of main in any import, ms',
      [Math.max(...[...small, large].map(({ stall }) => stall))],
      [50],
      1,
    ),
  ];
  return { figures, data: small[0]?.data ?? '' };
}
