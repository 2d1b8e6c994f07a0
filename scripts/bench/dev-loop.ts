import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { migrations } from '../../main/database/migrations.ts';
import { openDatabase } from '../../main/database/open.ts';
import { addTask } from '../../main/tasks/edit.ts';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { run } from '../lib/processes.ts';
import { type Figure, figure, RUNS, start } from './measure.ts';
import { copyWithProbes, replaceIn } from './scratch.ts';

const PAGES = ['home', 'loaders', 'problem'];
const QUIET_MS = 400;

const PEER_CONFIG = `
const build = (input, output) => ({ rollupOptions: { input, output } });
export default {
  main: { build: build(['main/boot.ts', 'main/index.ts', 'main/database/database.worker.ts', 'main/tasks/csv/csv.utility.ts'], { chunkFileNames: '[name]-[hash].js' }) },
  preload: { build: build(['preload/index.ts', 'preload/loaders.ts'], {}) },
  renderer: { root: 'renderer', cacheDir: '../.vite', build: { outDir: 'out/renderer', ...build(Object.fromEntries(${JSON.stringify(PAGES)}.map((page) => [page, process.cwd() + '/renderer/' + page + '/index.html']))) } },
};`;

/** The same sources, changed only where Vite needs it: script tags, and its dev server's address. */
function copyForPeer(): string {
  const project = copyWithProbes('peer');
  writeFileSync(join(project, 'electron.vite.config.mjs'), PEER_CONFIG);
  for (const page of PAGES)
    replaceIn(
      project,
      `renderer/${page}/index.html`,
      /<link[^]*index\.js/,
      '<script type="module" src="./index.ts',
    );
  replaceIn(
    project,
    'main/security/urls.ts',
    /const ROOT = .*/,
    "const ROOT = process.env.ELECTRON_RENDERER_URL + '/';",
  );
  return project;
}

export async function benchDevLoop(runtime: Runtime): Promise<Figure[]> {
  const peer = join(
    await cachedPackages(['electron-vite@6', 'vite@8']),
    'node_modules/electron-vite/bin/electron-vite.js',
  );
  const env = {
    ...runtime.env,
    ELECTRON_EXEC_PATH: runtime.executable,
    ELECTRON_MAJOR_VER: runtime.version.split('.')[0],
  };
  const sides = [
    { cwd: copyWithProbes('ours'), script: 'scripts/run.js', dev: ['dev'] },
    { cwd: copyForPeer(), script: peer, dev: ['dev', '--watch', '--', ...runtime.switches] },
  ].map((side) => ({ ...side, times: [[], [], [], []] as number[][] }));

  for (const { cwd } of sides) {
    const db = openDatabase(join(cwd, '.data/data/app.sqlite'), migrations);
    for (let count = 0; count < 50; count++)
      addTask(db, { description: `Task ${count}`, priority: 2, due: null });
    db.close();
  }

  // Round 0 warms both sides' caches, and is not counted.
  for (let round = 0; round <= RUNS; round++) {
    for (const { cwd, script, dev, times } of sides) {
      const began = performance.now();
      run(process.execPath, [script, 'build'], { cwd, env });
      const results = [performance.now() - began];

      const running = start(
        process.execPath,
        [script, ...dev, `--user-data-dir=${join(cwd, '.data')}`],
        { cwd, env },
      );
      results.push((await running.next('PAINTED')).ms);
      await sleep(QUIET_MS);
      replaceIn(cwd, 'renderer/tasks/task-app.ts', /<h1>.*<\/h1>/, `<h1>Round ${round}</h1>`);
      results.push((await running.next(`PAINTED Round ${round}`)).ms);
      await sleep(QUIET_MS);
      appendFileSync(join(cwd, 'main/index.ts'), `\nconsole.log(${round});`);
      results.push((await running.next('PAINTED')).ms);
      await running.stop();
      if (round > 0) results.forEach((ms, index) => times[index]?.push(ms));
    }
  }

  const targets = {
    'production build': 0.6,
    'dev command to first rows': 0.85,
    'component saved to frame': 0.5,
    'main saved to frame': 0.95,
  };
  return Object.entries(targets).map(([name, target], index) =>
    figure(`${name}, ms`, sides[0]?.times[index] ?? [], sides[1]?.times[index] ?? [], target),
  );
}
