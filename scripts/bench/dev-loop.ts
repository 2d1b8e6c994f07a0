import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { run } from '../lib/processes.ts';
import { remove } from '../lib/remove.js';
import { type Figure, figure, RUNS, timeOf } from './measure.ts';
import { addLibraries, copyWithProbes, growTenfold, inSample, replaceIn } from './scratch.ts';
import { copyForPeer, PEER, QUIET_MS, type Side, sidesWith, startWatching } from './sides.ts';

const [BUILD, START] = ['production build', 'dev command to first rows'];
const FIRST_BUILD = 'first production build';
const [COMPONENT, HANDLER] = ['component saved to frame', 'handler saved to frame'];
const TENFOLD = ' at ten times the files';

interface Project {
  label: string;
  prepare: (project: string) => string | Promise<string>;
  /** What is timed, and the most that it may take of the peer's time. */
  targets: Record<string, number | undefined>;
}

const PROJECTS: Project[] = [
  {
    label: ' with libraries',
    prepare: addLibraries,
    targets: {
      [BUILD]: undefined,
      [START]: 0.85,
      [COMPONENT]: 0.5,
      [HANDLER]: 0.15,
      'main saved to frame': 0.7,
    },
  },
  {
    label: '',
    prepare: (project) => project,
    targets: {
      [BUILD]: undefined,
      [FIRST_BUILD]: 0.7,
      [START]: 0.85,
      [COMPONENT]: 0.4,
      [HANDLER]: 0.15,
      'query saved to frame': 0.3,
      'main saved to frame': 0.7,
    },
  },
  {
    label: TENFOLD,
    prepare: growTenfold,
    targets: { [BUILD]: undefined, [FIRST_BUILD]: 0.9, [COMPONENT]: 0.5, [HANDLER]: 0.15 },
  },
];

export async function benchDevLoop(runtime: Runtime): Promise<Figure[]> {
  const sideOf = sidesWith(runtime, await cachedPackages(PEER));
  const pairs = [];
  for (const [index, project] of PROJECTS.entries()) {
    const ours = sideOf(await project.prepare(copyWithProbes(`ours-${index}`)), true);
    const theirs = sideOf(await project.prepare(copyForPeer(`peer-${index}`)), false);
    for (const { cwd } of [ours, theirs]) inSample('seed', join(cwd, '.data'));
    pairs.push({ ...project, ours, theirs });
  }

  // Round 0 warms both sides' caches, and is not counted.
  for (let round = 0; round <= RUNS; round++)
    for (const { ours, theirs, targets } of pairs) {
      for (const side of [ours, theirs]) await runRound(side, round, Object.keys(targets));
    }

  const [plain, tenfold] = pairs.slice(1).map(({ ours }) => ours.times[HANDLER] ?? []);
  return [
    ...pairs.flatMap(({ label, ours, theirs, targets }) =>
      Object.entries(targets).map(([name, target]) =>
        figure(`${name}${label}, ms`, ours.times[name] ?? [], theirs.times[name] ?? [], target),
      ),
    ),
    figure(`${HANDLER}${TENFOLD}, against our own, ms`, tenfold ?? [], plain ?? []),
  ];
}

const marking = (mark: string): string =>
  `.map((row) => ({ ...row, description: row.description + ' ${mark}' }))`;

/** Each saves a file, and returns what the page prints once it has painted the result. */
const EDITS: Record<string, (cwd: string, round: number) => string> = {
  [COMPONENT](cwd, round) {
    replaceIn(cwd, 'renderer/tasks/task-app.ts', /<h1>.*<\/h1>/, `<h1>Round ${round}</h1>`);
    return `PAINTED Round ${round}`;
  },
  [HANDLER](cwd, round) {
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

async function runRound(side: Side, round: number, rows: string[]): Promise<void> {
  const { cwd, env, script, times } = side;
  const record = (name: string, ms: number): unknown => round > 0 && (times[name] ??= []).push(ms);
  const timeBuild = (): number =>
    timeOf(() => run(process.execPath, [script, 'build'], { cwd, env }));
  record(BUILD, timeBuild());
  if (rows.includes(FIRST_BUILD)) {
    for (const made of ['out', '.cache/transpiled']) remove(join(cwd, made));
    record(FIRST_BUILD, timeBuild());
  }
  const running = startWatching(side);
  record(START, (await running.next('PAINTED')).ms);
  for (const name of rows.filter((one) => one in EDITS)) {
    await sleep(QUIET_MS);
    record(name, (await running.next(EDITS[name]?.(cwd, round) ?? '')).ms);
  }
  await running.stop();
}
