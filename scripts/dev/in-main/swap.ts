// Hot-swaps new handlers and workers into the running app, through wrappers that the development
// build puts around a few functions (see ../wrappers.ts).
import { basename } from 'node:path';
import { DATABASE_WORKER } from '../../lib/shell.ts';
import type { Swap, SwapOutcome } from '../messages.ts';
import { countCalls } from './calls.ts';
import { swappableDatabase } from './database.ts';
import { type Effect, trackEffects } from './effects.ts';
import { watchedTray } from './electron-effects.ts';
import { type Exports, importFromShell, type Shell } from './shell.ts';

type Create = Exports['createHandlers'];

/** Time for a short timer, or a worker that has been told to stop, to end by itself. */
const GRACE_MS = 1000;
const stackOf = (error: unknown): string =>
  (error instanceof Error && error.stack) || String(error);

export function allowSwaps(
  onShell: (shell: Shell) => void,
  askForRestart: (reason: string) => void,
): (swap: Swap) => Promise<SwapOutcome> {
  const effects = trackEffects();
  const database = swappableDatabase();
  let running: { shell: Shell; create: Create; calls: ReturnType<typeof countCalls> } | undefined;
  /** What a swap that failed has left undone. */
  let owed: Pick<Swap, 'hasModules' | 'workers'> = { hasModules: false, workers: [] };
  let databaseProblem: string | undefined;

  function setUp(create: Create, shell: Shell): object {
    const calls = countCalls(effects.whileSettingUp(() => create(shell)));
    running = { shell, create, calls };
    return calls.handlers;
  }

  Object.assign(globalThis, {
    devWrappers: {
      createClient: database.wrap,
      Tray: watchedTray,
      createHandlers:
        (create: Create): Create =>
        (shell) => {
          onShell(shell);
          return setUp(create, shell);
        },
      beforeExit: (real: Exports['beforeExit']): Exports['beforeExit'] => {
        return (cleanUp) => effects.addCleanUp(cleanUp, real);
      },
    },
  });

  /** Returns why the app must restart, if it must. */
  async function swapHandlers(swap: Swap, workers: string[]): Promise<string | undefined> {
    if (!running) return undefined;
    const { shell, create, calls } = running;
    const findNew = effects.madeFromNowOnBy(swap.fresh);
    const [createHandlers, contract, serve] = await Promise.all([
      importFromShell('createHandlers', swap.handlers),
      importFromShell('contract', swap.contract),
      importFromShell('serve'),
    ]).catch(async (error: unknown) => {
      await undo(findNew);
      throw error;
    });

    const findOld = effects.outdatedBy(swap.current, workers);
    const findExclusive = (): Effect | undefined => findOld().find((one) => one.isExclusive);
    await within(GRACE_MS, () => calls.isIdle() || !findExclusive());
    // With nothing in flight, old effects end first, so that the new can have their port or file.
    const wasIdle = calls.isIdle();
    const held = !wasIdle && findExclusive();
    if (held) return `${nameOf(held)} cannot be handed over while a call or stream is in flight`;
    if (wasIdle) await cleanUp(findOld());
    try {
      serve(contract, setUp(createHandlers, shell));
    } catch (error) {
      const isUndone = await undo(findNew);
      const [left] = wasIdle ? findOld() : [];
      if (isUndone && left) askForRestart(stillThere(left));
      else if (isUndone && wasIdle) serve(contract, setUp(create, shell));
      throw error;
    }
    void calls.whenIdle().then(() => retire(findOld));
    return undefined;
  }

  /** Cleans up after new code that has thrown half way. Returns whether nothing is left of it. */
  async function undo(findNew: () => Effect[]): Promise<boolean> {
    const left = await findLeftover(findNew);
    if (left) askForRestart(`${nameOf(left)} is left of code that failed half way`);
    return !left;
  }

  async function retire(findOld: () => Effect[]): Promise<void> {
    const left = await findLeftover(findOld);
    if (left) askForRestart(stillThere(left));
  }

  return async (swap) => {
    if (!running) return { restart: 'the app has not started yet' };
    owed = {
      hasModules: owed.hasModules || swap.hasModules,
      workers: [...owed.workers, ...swap.workers],
    };
    const others = owed.workers.filter((path) => basename(path) !== DATABASE_WORKER);
    try {
      if (others.length < owed.workers.length) databaseProblem = await database.replace();
      owed.workers = others;
      // A feature that holds a worker starts it anew as it is set up again.
      const restart =
        owed.hasModules || others.length > 0 ? await swapHandlers(swap, others) : undefined;
      owed = { hasModules: false, workers: [] };
      return { restart, databaseProblem };
    } catch (error) {
      return { error: stackOf(error), databaseProblem };
    }
  };
}

async function cleanUp(effects: Effect[]): Promise<void> {
  for (const effect of effects.toReversed()) await effect.cleanUp?.().catch(console.error);
}

async function findLeftover(find: () => Effect[]): Promise<Effect | undefined> {
  await cleanUp(find());
  await within(GRACE_MS, () => find().length === 0);
  return find()[0];
}

async function within(ms: number, isDone: () => boolean): Promise<void> {
  for (let waited = 0; !isDone() && waited < ms; waited += 50)
    await new Promise((resolve) => setTimeout(resolve, 50));
}

const nameOf = ({ what, place }: Effect): string => `${what} from ${place}`;
const stillThere = (effect: Effect): string =>
  `${nameOf(effect)} is still there. Stop it in beforeExit(…) to have it swapped`;
