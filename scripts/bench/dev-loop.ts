import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { run } from '../lib/processes.ts';
import { type Figure, figure, RUNS, timeOf } from './measure.ts';
import { copyWithProbes, growTenfold, inSample, replaceIn } from './scratch.ts';
import { copyForPeer, PEER, QUIET_MS, type Side, sidesWith, startWatching } from './sides.ts';

export async function benchDevLoop(runtime: Runtime): Promise<Figure[]> {
  const sideOf = sidesWith(runtime, await cachedPackages(PEER));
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

async function runRound(side: Side, round: number, edits: string[]): Promise<void> {
  const { cwd, env, script, times } = side;
  const record = (name: string, ms: number): unknown => round > 0 && (times[name] ??= []).push(ms);
  record(
    'production build',
    timeOf(() => run(process.execPath, [script, 'build'], { cwd, env })),
  );
  const running = startWatching(side);
  record('dev command to first rows', (await running.next('PAINTED')).ms);
  for (const name of edits) {
    await sleep(QUIET_MS);
    record(name, (await running.next(EDITS[name]?.(cwd, round) ?? '')).ms);
  }
  await running.stop();
}
