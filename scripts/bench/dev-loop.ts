import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { run } from '../lib/processes.ts';
import { type Figure, figure, RUNS, start, timeOf } from './measure.ts';
import { copyWithProbes, growTenfold, inSample, replaceIn } from './scratch.ts';

const PAGES = ['home', 'loaders', 'problem'];
/** Between two saves, for both tools. Nobody saves again before they have looked at the result. */
const QUIET_MS = 1500;

const PEER_CONFIG = `
const build = (input, output) => ({ rollupOptions: { input, output } });
export default {
  main: { build: build(['main/boot.ts', 'main/index.ts', 'main/database/database.worker.ts', 'main/tasks/csv/csv.utility.ts'], { chunkFileNames: '[name]-[hash].js' }) },
  preload: { build: build(['preload/index.ts', 'preload/loaders.ts'], {}) },
  renderer: { root: 'renderer', cacheDir: '../.vite', build: { outDir: 'out/renderer', ...build(Object.fromEntries(${JSON.stringify(PAGES)}.map((page) => [page, process.cwd() + '/renderer/' + page + '/index.html']))) } },
};`;

/** The same sources, changed only where Vite needs it: script tags, and its dev server's address. */
function copyForPeer(name: string): string {
  const project = copyWithProbes(name);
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
  const sideOf = (cwd: string, isOurs: boolean): Side => ({
    cwd,
    env,
    script: isOurs ? 'scripts/run.js' : peer,
    dev: isOurs ? ['dev'] : ['dev', '--watch', '--', ...runtime.switches],
    times: {},
  });
  const [ours, theirs] = [sideOf(copyWithProbes('ours'), true), sideOf(copyForPeer('peer'), false)];
  const oursLarge = sideOf(growTenfold(copyWithProbes('ours-large')), true);
  const theirsLarge = sideOf(growTenfold(copyForPeer('peer-large')), false);

  for (const { cwd } of [ours, theirs, oursLarge, theirsLarge])
    inSample('seed', join(cwd, '.data'));

  // Round 0 warms both sides' caches, and is not counted.
  for (let round = 0; round <= RUNS; round++) {
    for (const side of [ours, theirs]) await runRound(side, round, Object.keys(EDITS));
    for (const side of [oursLarge, theirsLarge])
      await runRound(side, round, ['handler saved to frame']);
  }

  const compare = (name: string, side: Side, baseline: Side, target: number, label = ''): Figure =>
    figure(`${name}${label}, ms`, side.times[name] ?? [], baseline.times[name] ?? [], target);
  return [
    ...Object.entries(TARGETS).map(([name, target]) => compare(name, ours, theirs, target)),
    compare('production build', oursLarge, theirsLarge, 0.6, ' at ten times the files'),
    compare('handler saved to frame', oursLarge, theirsLarge, 0.2, ' at ten times the files'),
    compare(
      'handler saved to frame',
      oursLarge,
      ours,
      1.25,
      ' at ten times the files, against our own',
    ),
  ];
}

interface Side {
  cwd: string;
  env: NodeJS.ProcessEnv;
  script: string;
  dev: string[];
  times: Record<string, number[]>;
}

const TARGETS = {
  'production build': 0.6,
  'dev command to first rows': 0.85,
  'component saved to frame': 0.4,
  'handler saved to frame': 0.2,
  'query saved to frame': 0.4,
  'main saved to frame': 0.8,
};

const marking = (mark: string): string =>
  `.map((row) => ({ ...row, description: row.description + ' ${mark}' }))`;

/** Each saves a file, and returns what the page prints once it has painted the result. */
const EDITS: Record<string, (cwd: string, round: number) => string> = {
  'component saved to frame'(cwd, round) {
    replaceIn(cwd, 'renderer/tasks/task-app.ts', /<h1>.*<\/h1>/, `<h1>Round ${round}</h1>`);
    return `PAINTED Round ${round}`;
  },
  'handler saved to frame'(cwd, round) {
    const list = `list: (query) => database.run('listTasks', query).then((page) => ({ ...page, rows: page.rows${marking(`handler ${round}`)} })),`;
    replaceIn(cwd, 'main/tasks/handlers.ts', /list: .*/, list);
    return `SHOWS .* handler ${round}`;
  },
  'query saved to frame'(cwd, round) {
    replaceIn(
      cwd,
      'main/tasks/list.ts',
      /(?<=limit, offset\]\)).*/,
      `${marking(`query ${round}`)}, total };`,
    );
    return `SHOWS .* query ${round}`;
  },
  'main saved to frame'(cwd, round) {
    appendFileSync(join(cwd, 'main/index.ts'), `\nconsole.log(${round});`);
    return 'PAINTED';
  },
};

async function runRound(
  { cwd, env, script, dev, times }: Side,
  round: number,
  edits: string[],
): Promise<void> {
  const record = (name: string, ms: number): unknown => round > 0 && (times[name] ??= []).push(ms);
  record(
    'production build',
    timeOf(() => run(process.execPath, [script, 'build'], { cwd, env })),
  );
  const running = start(
    process.execPath,
    [script, ...dev, `--user-data-dir=${join(cwd, '.data')}`],
    { cwd, env },
  );
  record('dev command to first rows', (await running.next('PAINTED')).ms);
  for (const name of edits) {
    await sleep(QUIET_MS);
    record(name, (await running.next(EDITS[name]?.(cwd, round) ?? '')).ms);
  }
  await running.stop();
}
