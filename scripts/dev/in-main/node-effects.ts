// Tracks Node's side effects: timers, sockets, servers, listeners and workers.
import { utilityProcess } from 'electron';
import { createHook } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { syncBuiltinESMExports } from 'node:module';
import { Server } from 'node:net';
import { basename } from 'node:path';
import threads from 'node:worker_threads';
import { spyOn, type Track } from './spy.ts';

const HANDLES: Record<string, string> = {
  TCPWRAP: 'a socket',
  UDPWRAP: 'a socket',
  FSEVENTWRAP: 'a file watcher',
  STATWATCHER: 'a file watcher',
  PROCESSWRAP: 'a child process',
  Timeout: 'a timer',
};

export function watchNode(track: Track): void {
  watchHandles(track);
  watchListeners(track);
  watchWorkers(track);
}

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
      const isLive = (): boolean => {
        const handle = held.deref();
        return Boolean(handle && !handle._destroyed && (handle._repeat ?? handle.hasRef?.()));
      };
      track(what, isLive, { isLasting: Boolean(resource._repeat) });
    },
  }).enable();
  // A server's handle may be made later, with none of the app's code on the stack.
  spyOn(Server.prototype, 'listen', (server: Server) => {
    let isOpen = true;
    server.once('close', () => (isOpen = false));
    track('a server', () => isOpen);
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
    // Electron listens to each session and window that it makes. A session lasts as long as the
    // app, and the new code gets the same one. A window is an effect of the code that made it.
    const isElectrons = isCalledByElectron();
    if (isElectrons && !emitter.isDestroyed) return;
    const [held, added] = [new WeakRef(emitter), new WeakRef(listener as object)];
    track(isElectrons ? 'a window or view' : `a listener for "${name as string}"`, () => {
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
}

/** Whether the nearest caller, past this file and Node's `once`, is Electron's own JavaScript. */
function isCalledByElectron(): boolean {
  const frames = new Error().stack?.split('\n').slice(1) ?? [];
  const caller = frames.find(
    (frame) => !frame.includes(import.meta.url) && !frame.includes('node:events'),
  );
  return caller?.includes('node:electron/') ?? false;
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
