// Puts new handlers and workers into the running app, through wrappers that the development build
// lays around three of the app's functions (see ../output.ts).
import { basename } from 'node:path';
import { DATABASE_WORKER } from '../../lib/shell.ts';
import type { Swap, SwapOutcome } from '../messages.ts';
import { countCalls } from './calls.ts';
import { swappableDatabase } from './database.ts';
import { type Effect, trackEffects } from './effects.ts';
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

  function setUp(create: Create, shell: Shell): object {
    const calls = countCalls(effects.whileSettingUp(() => create(shell)));
    running = { shell, create, calls };
    return calls.handlers;
  }

  Object.assign(globalThis, {
    devWrappers: {
      createClient: database.wrap,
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

  async function swapHandlers(swap: Swap, workers: string[]): Promise<void> {
    const [createHandlers, contract, serve] = await Promise.all([
      importFromShell('createHandlers', swap.handlers),
      importFromShell('contract', swap.contract),
      importFromShell('serve'),
    ]);
    if (!running) return;
    const { shell, create, calls } = running;
    const findOld = effects.outdatedBy(swap.current, workers);
    // If nothing is in flight the old go first, so that the new can have their port or file.
    const wasIdle = calls.isIdle();
    if (wasIdle) await cleanUp(findOld());
    const findNew = effects.madeFromNowOn();
    try {
      serve(contract, setUp(createHandlers, shell));
    } catch (error) {
      await cleanUp(findNew());
      if (findNew().length > 0 || findOld().length > 0)
        askForRestart('the new handlers failed half set up');
      else if (wasIdle) serve(contract, setUp(create, shell));
      throw error;
    }
    void calls.whenIdle().then(() => retire(findOld));
  }

  async function retire(findOld: () => Effect[]): Promise<void> {
    await cleanUp(findOld());
    for (let waited = 0; findOld().length > 0 && waited < GRACE_MS; waited += 50)
      await new Promise((resolve) => setTimeout(resolve, 50));
    const [left] = findOld();
    if (left)
      askForRestart(
        `${left.what} from ${left.place} is still there. Stop it in beforeExit(…) to have it swapped`,
      );
  }

  return async (swap) => {
    if (!running) return { restart: 'the app has not started yet' };
    owed = {
      hasModules: owed.hasModules || swap.hasModules,
      workers: [...owed.workers, ...swap.workers],
    };
    const others = owed.workers.filter((path) => basename(path) !== DATABASE_WORKER);
    try {
      if (others.length < owed.workers.length) await database.replace();
      owed.workers = others;
      // A feature that holds a worker starts it anew as it is set up again.
      if (owed.hasModules || others.length > 0) await swapHandlers(swap, others);
      owed = { hasModules: false, workers: [] };
      return {};
    } catch (error) {
      return { error: stackOf(error) };
    }
  };
}

async function cleanUp(effects: Effect[]): Promise<void> {
  for (const effect of effects.toReversed()) await effect.cleanUp?.().catch(console.error);
}
