// What out/ holds in development. Node never loads a URL twice, so a module that is swapped is
// imported with a version in its URL from then on.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { insertBeforeScripts } from '../analysis/project/html.ts';
import { type Graph, targetsOf } from '../build/graph.ts';
import { renderModule } from '../build/main.ts';
import { builtPathOf, type Module } from '../build/module.ts';
import { isExecutable, writeFile, writeOutput } from '../build/output.ts';
import { DEV_SCRIPT } from '../lib/dev-script.ts';
import { memoize } from '../lib/memoize.ts';
import { remove } from '../lib/remove.js';
import { type Files, isSame, textOf } from '../lib/sources.ts';
import { APP_ENTRY } from './app-entry.ts';
import type { Swap } from './messages.ts';
import type { Round } from './round.ts';
import { CONTRACT, HANDLERS, type Plan } from './swap-plan.ts';
import { isWrapped, mayMakeTray, withWatchedTray, wrapperFiles, wrapperOf } from './wrappers.ts';

/** A page may go on running a versioned script after later builds, and its stacks then need its map. */
const OF_ONE_VERSION = /\.v\d+\.js(\.map)?$/;
const MAX_LINGERING_BYTES = 100e6;

const withDevScript = memoize((html: Uint8Array) =>
  Buffer.from(insertBeforeScripts(textOf(html), DEV_SCRIPT)),
);

export interface Output {
  /** Writes all of a round, for a process that has loaded nothing yet. */
  reset: (round: Round) => void;
  /** Puts back what another build has overwritten. */
  reclaim: () => void;
  /** Writes files that belong to no round, such as a page's patch. */
  add: (files: Files) => void;
  /** Writes what differs. Returns what the app needs to carry out the plan. */
  update: (round: Round, plan: Plan | undefined) => Swap | undefined;
}

export function createOutput(devEntry: Files): Output {
  const versions = new Map<string, number>();
  let rendered = new WeakMap<Module, { key: string; contents: Uint8Array }>();
  let written: Files = new Map();
  /** The sizes of the old versions that are still in out/, the oldest first. */
  const lingering = new Map<string, number>();
  let count = 0;

  const versioned = (path: string, url: string): string =>
    versions.has(path) ? `${url}?${versions.get(path)}` : url;

  function render(module: Module, graph: Graph): Uint8Array | undefined {
    const special = targetsOf(module).filter(
      (file) => versions.has(file) || isWrapped(file, module, graph),
    );
    if (special.length === 0 && !mayMakeTray(module)) return undefined;
    const key = special.map((file) => versions.get(file)).join();
    if (rendered.get(module)?.key !== key) {
      const redirect = (file: string, url: string): string =>
        isWrapped(file, module, graph) ? wrapperOf(url) : versioned(file, url);
      const code = withWatchedTray(renderModule(module, graph, redirect), module);
      rendered.set(module, { key, contents: Buffer.from(code) });
    }
    return rendered.get(module)?.contents;
  }

  function filesOf(round: Round): Files {
    const files: Files = new Map(round.files);
    for (const module of round.graph?.modules.values() ?? []) {
      const contents = round.graph && render(module, round.graph);
      if (contents) files.set(builtPathOf(module.path), contents);
    }
    for (const file of wrapperFiles()) files.set(...file);
    for (const [path, contents] of files) {
      if (!path.endsWith('index.html')) continue;
      files.set(path, withDevScript(contents));
    }
    files.set(
      resolve(`out/main/${APP_ENTRY}.js`),
      files.get(resolve('out/main/boot.js')) ?? Buffer.of(),
    );
    files.set(
      resolve(`out/main/${APP_ENTRY}.js.map`),
      files.get(resolve('out/main/boot.js.map')) ?? Buffer.of(),
    );
    files.delete(resolve('out/main/boot.js.map'));
    for (const file of devEntry) files.set(...file);
    return files;
  }

  // `npm run build` or `npm test` may have run meanwhile.
  const isOurs = (): boolean =>
    [...devEntry].every(
      ([path, contents]) => existsSync(path) && isSame(readFileSync(path), contents),
    );

  function write(files: Files): void {
    if (!isOurs()) writeOutput(files);
    else for (const file of files) put(...file);
    const gone = [...written].filter(([path]) => !files.has(path));
    written = files;
    for (const [path, { length }] of gone)
      if (OF_ONE_VERSION.test(path)) linger(path, length);
      else remove(path);
  }

  /** Writes only the modules that are about to be loaded. The full round follows. */
  function writeAhead({ files, graph }: Round, paths: string[]): void {
    for (const path of paths) {
      const [module, built] = [graph?.modules.get(path), builtPathOf(path)];
      const code = (module && graph && render(module, graph)) ?? files?.get(built);
      put(built, code);
      put(`${built}.map`, files?.get(`${built}.map`));
    }
  }

  function put(path: string, contents: Uint8Array | undefined): void {
    const old = written.get(path);
    if (!contents || (isSame(old, contents) && isExecutable(old) === isExecutable(contents)))
      return;
    mkdirSync(dirname(path), { recursive: true });
    writeFile(path, contents);
    written.set(path, contents);
  }

  function linger(path: string, size: number): void {
    lingering.delete(path);
    lingering.set(path, size);
    let total = [...lingering.values()].reduce((sum, one) => sum + one, 0);
    for (const [oldest, bytes] of lingering) {
      if (total <= MAX_LINGERING_BYTES) return;
      total -= bytes;
      lingering.delete(oldest);
      if (!written.has(oldest)) remove(oldest);
    }
  }

  return {
    reclaim: () => void (written.size > 0 && write(written)),
    add(files) {
      for (const [path, contents] of files) {
        writeFileSync(path, contents);
        linger(path, contents.length);
      }
    },
    reset(round) {
      lingering.clear();
      versions.clear();
      rendered = new WeakMap();
      writeOutput((written = filesOf(round)));
    },
    update(round, plan) {
      count++;
      for (const path of plan?.modules ?? []) versions.set(path, count);
      if (round.isAhead && isOurs()) writeAhead(round, plan?.modules.concat(plan.saved) ?? []);
      else write(filesOf(round));
      const urlOf = (path: string): string =>
        versioned(path, pathToFileURL(builtPathOf(path)).href);
      if (!plan) return undefined;
      return {
        handlers: urlOf(HANDLERS),
        contract: urlOf(CONTRACT),
        current: [...versions.keys()].map(urlOf),
        fresh: plan.modules.map(urlOf),
        hasModules: plan.modules.length > 0,
        workers: plan.workers.map(builtPathOf),
      };
    },
  };
}
