// Watch mode. Each round builds, then updates the running app: by a hot update, a swap or a restart.
import { isDeepStrictEqual } from 'node:util';
import { esbuild } from './build/esbuild.ts';
import { parseAhead } from './checker/engine/prefilter.ts';
import { createRoundBuilder } from './dev/builder.ts';
import { writeDevEntry } from './dev/entry.ts';
import { onHold, released } from './dev/migrations/hold.ts';
import { createOutput } from './dev/output.ts';
import { messageForPages, rehearseUpdate } from './dev/page-update.ts';
import type { Round } from './dev/round.ts';
import { superviseElectron } from './dev/supervisor.ts';
import { linksOf, planSwap } from './dev/swap-plan.ts';
import { pointAtSources } from './dev/terminal.ts';
import { areForVite, superviseVite } from './dev/vite.ts';
import { watchSources } from './dev/watch.ts';
import { type Diagnostic, diagnostic } from './diagnostics/diagnostic.ts';
import { formatAll } from './diagnostics/format.ts';
import { mentionVirtualDisplay, prepareRuntime } from './electron/runtime.ts';
import { takeMode } from './lib/env.ts';
import { isOfPackage } from './lib/paths.ts';
import { onInterrupt } from './lib/processes.ts';

const SHOWING_MS = 200;

const { mode, rest } = takeMode(process.argv.slice(2), 'development');
const [devEntry, runtime] = await Promise.all([writeDevEntry(), prepareRuntime()]);
mentionVirtualDisplay(runtime);

const output = createOutput(devEntry);
const electron = superviseElectron(
  runtime,
  rest,
  (reason) => inTurn(() => restart(reason)),
  () => (rehearsal ??= rehearse()),
);
const vite = superviseVite(mode, electron.send, () => reportProblems());
onInterrupt(() => void quit());
onHold(() => electron.isRunningApp() && inTurn(() => restart('the data is being rolled back')));
// Otherwise esbuild prints its own stacks, if a build is under way.
process.on('exit', () => void esbuild.stop());
electron.warmUp();

/** The app may ask for a restart at any time, and that must not cut into a round. */
let turn = Promise.resolve();
const inTurn = (work: () => Promise<void>): Promise<void> => (turn = turn.then(work));

const nextChanges = watchSources();
const { build, ahead } = createRoundBuilder(mode);
let applied: Round | undefined;
let rehearsal: Promise<void> | undefined;
let ofBuild: Diagnostic[] = [];
let ofDatabase: Diagnostic[] = [];
let printed: Diagnostic[] = [];
vite.startIfWanted();
let [round] = await Promise.all([build(), parseAhead()]);
for (;;) {
  await inTurn(() => apply(round));
  if (round.files) vite.endIfUnwanted();
  if (round.graph && rehearsal) linksOf(round.graph); // Fills the cache while nobody is waiting.
  round = await build(await applyAhead(await nextSaved()));
}

/**
 * The fast path: gives the app a save before the full build, which waits a moment so as not to slow
 * down what is being shown. Returns all paths that have been saved by then.
 */
async function applyAhead(saved: string[]): Promise<string[]> {
  const early = saved.length > 0 && electron.isRunningApp() && (await ahead(saved));
  if (!early) return saved;
  await inTurn(() => apply(early));
  const more = await nextChanges(round.inputs, SHOWING_MS);
  vite.startIfWanted(more);
  return [...new Set([...saved, ...(await applyAhead(more))])];
}

async function rehearse(): Promise<void> {
  if (applied?.graph) linksOf(applied.graph);
  if (applied) await rehearseUpdate(applied);
}

/** Waits for a save that needs a build of ours, and not only Vite's HMR. */
async function nextSaved(): Promise<string[]> {
  const saved = await nextChanges(round.inputs);
  vite.startIfWanted(saved);
  const needsBuild =
    vite.state() === 'unused' || ofBuild.length > 0 || !areForVite(saved, round.inputs);
  return needsBuild || !electron.isRunningApp() ? saved : nextSaved();
}

/** `isRepeated`: a build has failed anew, which is worth saying even if it is for the same reason. */
function reportProblems(isRepeated = false): void {
  const problems = [...ofBuild, ...ofDatabase, ...vite.problems()];
  if (problems.length === 0 && printed.length > 0) console.log('[dev] The build works again.');
  if (problems.length > 0 && (isRepeated || !isDeepStrictEqual(problems, printed)))
    console.error(`\n${formatAll(problems)}\n\n[dev] The build failed. Save a fix to go on.`);
  printed = problems;
  // The app starts whatever is wrong with Vite's pages, and so can show that itself.
  if (isRepeated || electron.isRunningApp()) electron.showProblems(problems);
}

async function apply(next: Round): Promise<void> {
  const { files, errors } = next;
  ofBuild = errors;
  reportProblems(!files);
  if (!files) return;
  const before = applied;
  applied = next;
  if (!before || !electron.isRunningApp()) return restart();
  const plan = planSwap(before, next);
  if (plan && 'restart' in plan) return restart(plan.restart);

  const swap = output.update(next, plan);
  if (swap) {
    const outcome = await electron.swap(swap);
    if (outcome.restart) return restart(outcome.restart);
    const hadProblem = ofDatabase.length > 0;
    ofDatabase = outcome.databaseProblem
      ? [diagnostic('other', { text: outcome.databaseProblem })]
      : [];
    if (hadProblem || outcome.databaseProblem) reportProblems();
    if (outcome.error)
      console.error(
        `${pointAtSources(outcome.error)}\n[dev] That failed to load, so the old code goes on.`,
      );
    else if (!outcome.databaseProblem)
      console.log(`[dev] Swapped ${plan?.saved.filter((path) => !isOfPackage(path)).join(', ')}`);
  }
  const message = await messageForPages(before, next, Boolean(swap), output);
  electron.send(message);
  if (message.changed.length > 0) console.log(`[dev] Updated ${message.changed.join(', ')}`);
}

async function restart(reason?: string): Promise<void> {
  if (reason) console.log(`[dev] Restarting, because ${pointAtSources(reason)}.`);
  ofDatabase = [];
  output.reclaim(); // The next Electron is started before this one has quit.
  await electron.restart(async () => {
    await released();
    if (applied) output.reset(applied);
  });
  electron.send({ type: 'vite', state: vite.state() });
  reportProblems();
}

async function quit(): Promise<void> {
  await electron.stopForGood();
  await vite.stop();
  process.exit(0);
}
