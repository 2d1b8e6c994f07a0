// Tracks the side effects of the app's modules: timers, listeners, servers, trays. After a swap
// none of the old code's may be left, or it would run beside the new.
import { AsyncLocalStorage } from 'node:async_hooks';
import { basename } from 'node:path';
import { GUARDS_FOLDER } from '../../lib/shell.ts';
import { watchElectron } from './electron-effects.ts';
import { watchNode } from './node-effects.ts';
import type { Marks } from './spy.ts';

export interface Effect extends Marks {
  what: string;
  /** The line of the app's code that made it. */
  place: string;
  isLive: () => boolean;
  /** Set if the effect is a `beforeExit` callback. */
  cleanUp?: () => Promise<void>;
}

interface Tracked extends Effect {
  /** The URL of the module that made it, with its `?version`. */
  module: string;
  /** Which call of `createHandlers` made it, if one did. */
  setUp?: number;
}

interface Effects {
  whileSettingUp: <Value>(work: () => Value) => Value;
  addCleanUp: (cleanUp: () => unknown, register: (cleanUp: () => unknown) => void) => void;
  /** Returns a finder of the live effects of earlier set-ups, of replaced modules and of these workers. */
  outdatedBy: (current: string[], workers: string[]) => () => Effect[];
  /** Returns a finder of the effects that later set-ups make, or these modules as they load. */
  madeFromNowOnBy: (modules: string[]) => () => Effect[];
}

const OUT = new URL('..', import.meta.url).href;

/** The nearest frame of the app's own code. */
function findCaller(): { module: string; place: string } | undefined {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 30;
  const frames = new Error().stack?.match(/file:\S+:\d+:\d+/g) ?? [];
  Error.stackTraceLimit = limit;
  const place = frames.find(
    (frame) =>
      frame.startsWith(OUT) &&
      !frame.startsWith(import.meta.url) &&
      !frame.startsWith(`${OUT}vendor/`),
  );
  return place ? { place, module: place.replace(/:\d+:\d+$/, '') } : undefined;
}

export function trackEffects(): Effects {
  let tracked: Tracked[] = [];
  let setUps = 0;
  let setUp: number | undefined;
  /** Follows a set-up into what it awaits. */
  const afterSetUp = new AsyncLocalStorage<number>();
  let pruneAt = 1000;
  const live = (): Tracked[] => (tracked = tracked.filter(({ isLive }) => isLive()));

  function track(what: string, isLive: () => boolean, more?: Partial<Tracked>): void {
    const caller = findCaller();
    const madeBy = setUp ?? (more?.isLasting ? afterSetUp.getStore() : undefined);
    // The security guards listen to each new session and page, whoever has made it.
    if (caller && !caller.module.startsWith(`${OUT}${GUARDS_FOLDER}`))
      tracked.push({ what, isLive, setUp: madeBy, ...caller, ...more });
    if (tracked.length > pruneAt) pruneAt = live().length + 1000;
  }
  watchNode(track);
  watchElectron(track);

  return {
    whileSettingUp(work) {
      setUp = ++setUps;
      try {
        return afterSetUp.run(setUp, work);
      } finally {
        setUp = undefined;
      }
    },
    addCleanUp(cleanUp, register) {
      let pending: (() => unknown) | undefined = cleanUp;
      const once = async (): Promise<void> => {
        const work = pending;
        pending = undefined;
        await work?.();
      };
      register(once);
      track('a clean-up', () => pending !== undefined, { cleanUp: once });
    },
    outdatedBy(current, workers) {
      const fileOf = (url: string): string => url.replace(/\?\d+$/, '');
      const versionOf = (url: string): number => Number(/\?(\d+)$/.exec(url)?.[1] ?? 0);
      const latest = new Map(current.map((url) => [fileOf(url), versionOf(url)]));
      const lastSetUp = setUps;
      const names = workers.map((path) => basename(path));
      const oldWorkers = live().filter(({ script }) => script && names.includes(script));
      const isOld = (effect: Tracked): boolean =>
        (effect.setUp ?? Infinity) <= lastSetUp ||
        versionOf(effect.module) < (latest.get(fileOf(effect.module)) ?? 0) ||
        oldWorkers.includes(effect);
      return () => live().filter(isOld);
    },
    madeFromNowOnBy(modules) {
      const [before, lastSetUp] = [new Set(live()), setUps];
      const isOfNewCode = (effect: Tracked): boolean =>
        (effect.setUp ?? 0) > lastSetUp || modules.includes(effect.module);
      return () => live().filter((effect) => !before.has(effect) && isOfNewCode(effect));
    },
  };
}
