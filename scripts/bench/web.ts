// The sample's web edition in Chromium, against the same sample in Electron.
import { once } from 'node:events';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { _electron, chromium, type Page } from 'playwright-core';
import type { Runtime } from '../electron/runtime.ts';
import { run } from '../lib/processes.ts';
import { UserError } from '../lib/user-error.ts';
import { cachedSqlite } from './cached-sqlite.ts';
import { CHROMIUM_SWITCHES, findChromium } from '../web/chromium.ts';
import { sendFile } from '../web/file-host.ts';
import { type Figure, figure, RUNS } from './measure.ts';
import { TIME_QUERIES } from './queries.ts';
import { copyWithProbes, scratch, writeCsv } from './scratch.ts';

type Times = Record<'pages' | 'searches', number[]>;

export async function benchWeb({ executable, switches, env }: Runtime): Promise<Figure[]> {
  const executablePath = findChromium();
  if (!executablePath)
    throw new UserError('The benchmarks of the web edition need Chromium on the PATH.');
  const project = await buildBothEditions();
  const args = [...switches, project, `--user-data-dir=${join(scratch, 'web-data')}`];
  const exported = join(scratch, 'export.csv');
  run(executable, [...args, `--import=${writeCsv(100_000)}`, `--export=${exported}`], { env });

  let bytesSent = 0;
  const server = createServer(({ url = '' }, response) => {
    bytesSent += gzipSync(sendFile(join(project, 'out-web'), '/', url, response)).length;
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await chromium.launchPersistentContext(join(scratch, 'profile'), {
    executablePath,
    args: CHROMIUM_SWITCHES,
  });
  const app = await _electron.launch({
    executablePath: executable,
    args,
    env: env as Record<string, string>,
  });
  try {
    const tab = await browser.newPage();
    await tab.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await tab.getByText('No tasks yet').waitFor();
    await tab.evaluate('navigator.serviceWorker.ready.then(() => {})');
    const firstLoad = figure('web: first load, gzipped kB', [bytesSent / 1000], [600], 1);
    await importInto(tab, exported);
    return [...(await compareQueries(tab, await app.firstWindow())), firstLoad];
  } finally {
    await Promise.all([browser.close(), app.close()]);
    server.close();
  }
}

async function buildBothEditions(): Promise<string> {
  const project = copyWithProbes('web');
  const command = (...args: string[]): string =>
    run(process.execPath, ['scripts/run.js', ...args], { cwd: project });
  for (const folder of ['assets', 'features', 'test/helpers', 'web'].filter((one) =>
    existsSync(one),
  ))
    cpSync(folder, join(project, folder), { recursive: true });
  symlinkSync(await cachedSqlite(), join(scratch, 'node_modules'));
  command('add', 'web', '--no-install');
  command('build');
  command('build', '--web');
  return project;
}

async function importInto(tab: Page, file: string): Promise<void> {
  const choosing = tab.waitForEvent('filechooser');
  await tab.getByRole('button', { name: 'Import' }).click();
  await (await choosing).setFiles(file);
  await tab.getByText('Imported 100,000 tasks.').waitFor({ timeout: 300_000 });
}

/** The two alternate, after one round to warm up. */
async function compareQueries(web: Page, desktop: Page): Promise<Figure[]> {
  const time = (page: Page): Promise<Times> => page.evaluate(`${TIME_QUERIES}; timeQueries()`);
  const rounds: [Times, Times][] = [];
  for (let round = 0; round <= RUNS; round++) rounds.push([await time(web), await time(desktop)]);
  const meansOf = (side: 0 | 1, kind: keyof Times): number[] =>
    rounds
      .slice(1)
      .map(({ [side]: { [kind]: times } }) => times.reduce((sum, ms) => sum + ms) / times.length);
  return [
    figure('web: a list at 100,000 tasks, ms', meansOf(0, 'pages'), meansOf(1, 'pages'), 1.5),
    figure(
      'web: a search at 100,000 tasks, ms',
      meansOf(0, 'searches'),
      meansOf(1, 'searches'),
      1.5,
    ),
  ];
}
