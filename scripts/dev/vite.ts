// Keeps Vite's server running for as long as the project has a configuration for it. It is a process
// of its own, so that neither its work nor a plugin's crash holds up watch mode.
import { type ChildProcess, fork } from 'node:child_process';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { toolingPath } from '../lib/own.ts';
import { exitOf } from '../lib/processes.ts';
import { INSTALL_RECORDS } from '../lib/project.ts';
import { viteConfig } from '../vite/api.ts';
import type { ViteMessage } from '../vite/messages.ts';
import type { DevMessage, ViteState } from './messages.ts';

interface ViteSupervisor {
  /** Starts Vite, unless it is running well and none of its settings is among the saved files. */
  startIfWanted: (saved?: string[]) => void;
  /** Ends Vite if its configuration is gone. Call this once out/ has the pages again. */
  endIfUnwanted: () => void;
  state: () => ViteState;
  problems: () => Diagnostic[];
  stop: () => Promise<void>;
}

/** A page that loses its socket starts to look for it, so the old server waits for the reload. */
const HANDOVER_MS = 1000;

/** The files that Vite needs a restart for. It notices its configuration and .env by itself. */
const isSetting = (path: string): boolean =>
  /(^|\/)(tsconfig[^/]*\.json|postcss\.config\.\w+)$/.test(path) || INSTALL_RECORDS.includes(path);

/** Whether Vite's HMR is all that these saves need. `inputs` are those of our own build. */
export const areForVite = (saved: string[], inputs: string[]): boolean =>
  saved.every(
    (path) => /^renderer\/(?!public\/)[^/]+\/(?!index\.html$)/.test(path) && !inputs.includes(path),
  );

export function superviseVite(
  mode: string,
  toApp: (message: DevMessage) => void,
  onProblems: () => void,
): ViteSupervisor {
  /** Vite's processes, each with what it has found wrong in the pages. */
  const children = new Map<ChildProcess, Diagnostic[]>();
  let serving: ChildProcess | undefined;
  let starting: ChildProcess | undefined;
  let state: ViteState = 'unused';
  /** Why the latest server did not start, or has ended. */
  let failure: Diagnostic[] = [];

  function start(): void {
    if (!viteConfig()) return;
    if (starting) end(starting);
    const child = fork(toolingPath('run.js'), ['vite/serve', mode], {
      env: { ...process.env, NODE_ENV: 'development' },
      execArgv: [],
      stdio: ['pipe', 'inherit', 'inherit', 'ipc'], // Vite ends when its input does.
    });
    starting = child;
    children.set(child, []);
    if (!serving) enter('starting');
    child.on('message', (message: ViteMessage) => onMessage(child, message));
    child.once('exit', (code, signal) => {
      children.delete(child);
      onFailure(child, [
        diagnostic('vite-ended', { code, signal }, { at: { file: viteConfig() ?? '' } }),
      ]);
    });
  }

  function onMessage(child: ChildProcess, message: ViteMessage): void {
    if (child !== serving && child !== starting) return;
    if (message.type === 'failed') return onFailure(child, message.problems);
    if (message.type === 'listening') return takeOver(child, message.address);
    if (message.type === 'outdated') return start();
    if (message.type === 'reload') return toApp({ ...message, changed: [] });
    if (message.type === 'updated') return toApp({ ...message, type: 'update', changed: [] });
    children.set(child, message.problems);
    onProblems();
  }

  function takeOver(child: ChildProcess | undefined, next: ViteState): void {
    const old = serving;
    // Pages that are waiting for the first server need no reload.
    const isReplacement = child && (old !== undefined || failure.length > 0);
    [serving, starting, failure] = [child, undefined, []];
    if (typeof next === 'object')
      console.log(`[dev] Vite serves the pages from 127.0.0.1:${next.port} (pid ${child?.pid})`);
    enter(next);
    onProblems();
    if (isReplacement) toApp({ type: 'reload', changed: [] });
    if (old) setTimeout(() => end(old), HANDOVER_MS);
  }

  function onFailure(child: ChildProcess, problems: Diagnostic[]): void {
    if (child !== serving && child !== starting) return;
    if (child === starting) starting = undefined;
    else serving = undefined;
    failure = problems;
    if (!serving) enter(starting ? 'starting' : 'failed');
    onProblems();
  }

  function enter(next: ViteState): void {
    state = next;
    toApp({ type: 'vite', state });
  }

  const end = (child: ChildProcess): void => void (child.connected && child.disconnect());

  return {
    state: () => state,
    problems: () => [...failure, ...((serving && children.get(serving)) ?? [])],
    startIfWanted(saved = []) {
      const isReconfigured = saved.some(
        (path) => isSetting(path) || (!serving && path === viteConfig()),
      );
      if (state === 'unused' || failure.length > 0 || isReconfigured) start();
    },
    endIfUnwanted() {
      if (viteConfig() || state === 'unused') return;
      if (starting) end(starting);
      takeOver(undefined, 'unused');
      // A page that was loading during the switch may still have come from Vite.
      setTimeout(() => state === 'unused' && toApp({ type: 'reload', changed: [] }), HANDOVER_MS);
    },
    async stop() {
      serving = starting = undefined;
      for (const child of children.keys()) child.kill('SIGKILL');
      await Promise.all([...children.keys()].map(exitOf));
    },
  };
}
