// What the app's modules have set going: timers, listeners, servers, workers. After a swap none of
// the old code's may be left, or it would run beside the new.
import { ipcMain, protocol, utilityProcess } from 'electron';
import { createHook } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import { Server } from 'node:net';
import { basename } from 'node:path';
import threads from 'node:worker_threads';

export interface Effect {
  what: string;
  /** The line of the app's code that made it. */
  place: string;
  isLive: () => boolean;
  /** For one that is a `beforeExit`. */
  cleanUp?: () => Promise<void>;
}

interface Tracked extends Effect {
  /** The address of the module, version and all. */
  module: string;
  /** Which call of `createHandlers` made it, if one did. */
  setUp?: number;
  /** The file name of a worker. */
  script?: string;
}

interface Effects {
  whileSettingUp: <Value>(work: () => Value) => Value;
  addCleanUp: (cleanUp: () => unknown, register: (cleanUp: () => unknown) => void) => void;
  /** Returns a search for the live effects of earlier set-ups, of replaced modules and of these workers. */
  outdatedBy: (current: string[], workers: string[]) => () => Effect[];
  madeFromNowOn: () => () => Effect[];
}

const OUT = new URL('..', import.meta.url).href;
const HANDLES: Record<string, string> = {
  TCPWRAP: 'a socket',
  UDPWRAP: 'a socket',
  FSEVENTWRAP: 'a file watcher',
  STATWATCHER: 'a file watcher',
  PROCESSWRAP: 'a child process',
  Timeout: 'a timer',
};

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
  let pruneAt = 1000;
  const live = (): Tracked[] => (tracked = tracked.filter(({ isLive }) => isLive()));

  function track(what: string, isLive: () => boolean, more?: Partial<Tracked>): void {
    const caller = findCaller();
    if (caller) tracked.push({ what, isLive, setUp, ...caller, ...more });
    if (tracked.length > pruneAt) pruneAt = live().length + 1000;
  }
  watchHandles(track);
  watchListeners(track);
  watchWorkers(track);

  return {
    whileSettingUp(work) {
      setUp = ++setUps;
      try {
        return work();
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
    madeFromNowOn() {
      const before = new Set(live());
      return () => live().filter((effect) => !before.has(effect));
    },
  };
}

type Track = (what: string, isLive: () => boolean, more?: Partial<Tracked>) => void;

function watchHandles(track: Track): void {
  createHook({
    init(
      _id,
      type,
      _trigger,
      resource: { hasRef?: () => boolean; _destroyed?: boolean; _repeat?: unknown },
    ) {
      const what = HANDLES[type];
      if (!what) return;
      const held = new WeakRef(resource);
      track(what, () => {
        const handle = held.deref();
        return Boolean(handle && !handle._destroyed && (handle._repeat ?? handle.hasRef?.()));
      });
    },
  }).enable();
  // Its handle may be made later, with none of the app's code on the stack.
  spyOn(Server.prototype, 'listen', (server: Server) => {
    let isOpen = true;
    server.once('close', () => (isOpen = false));
    track('a server', () => isOpen);
  });
}

/** Runs `after` at each call of a method. */
function spyOn(
  object: object,
  name: string,
  after: (self: never, args: never[], result: never) => void,
): void {
  const real = Reflect.get(object, name) as (...args: unknown[]) => unknown;
  Reflect.set(object, name, function (this: never, ...args: never[]) {
    const result = real.apply(this, args);
    after(this, args, result as never);
    return result;
  });
}

function watchListeners(track: Track): void {
  function onListen(
    emitter: EventEmitter & { isDestroyed?: () => boolean },
    [name = '', listener]: unknown[],
  ): void {
    // The listeners of what can be closed end with it, and it is tracked by itself.
    const canEnd = ['close', 'destroy', 'terminate', 'kill', 'abort'].some(
      (method) => method in emitter,
    );
    if (canEnd && !emitter.isDestroyed && emitter !== (process as unknown)) return;
    const [held, added] = [new WeakRef(emitter), new WeakRef(listener as object)];
    track(`a listener for "${name as string}"`, () => {
      const target = held.deref();
      return (
        target !== undefined &&
        !target.isDestroyed?.() &&
        (target.rawListeners(name as string) as unknown[]).includes(added.deref())
      );
    });
  }
  for (const name of ['on', 'addListener', 'prependListener'])
    spyOn(EventEmitter.prototype, name, onListen);

  const channels = new Map<unknown, object>();
  spyOn(ipcMain, 'handle', (_self, [channel]) => {
    const own = {};
    channels.set(channel, own);
    track('an ipcMain handler', () => channels.get(channel) === own);
  });
  spyOn(ipcMain, 'removeHandler', (_self, [channel]) => channels.delete(channel));
  spyOn(protocol, 'handle', (_self, [scheme = '']) =>
    track('a protocol handler', () => protocol.isProtocolHandled(scheme)),
  );
}

function watchWorkers(track: Track): void {
  const trackUntilExit = (child: EventEmitter, path: string | URL): void => {
    let isRunning = true;
    child.once('exit', () => (isRunning = false));
    track('a worker', () => isRunning, { script: basename(String(path)) });
  };
  spyOn(utilityProcess, 'fork', (_self, [path = ''], child) => trackUntilExit(child, path));
  threads.Worker = class Worker extends threads.Worker {
    constructor(path: string | URL, options?: threads.WorkerOptions) {
      super(path, options);
      trackUntilExit(this, path);
    }
  };
  syncBuiltinESMExports();
}
