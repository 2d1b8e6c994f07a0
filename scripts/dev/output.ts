// What out/ holds in development. Node never loads an address twice, so a module that is swapped is
// imported with a version in its address from then on.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Files } from '../build/compile.ts';
import { type Graph, targetsOf } from '../build/graph.ts';
import { renderModule } from '../build/main.ts';
import { builtPathOf, type Module } from '../build/module.ts';
import { writeOutput } from '../build/output.ts';
import { isSame } from '../build/sources.ts';
import { remove } from '../lib/remove.js';
import { APP_ENTRY } from './app-entry.ts';
import { isSame, type Round } from './builder.ts';
import { withDevScript } from './dev-script.ts';
import type { Swap } from './messages.ts';
import { CONTRACT, HANDLERS, type Plan } from './swap-plan.ts';
import { isWrapped, mayMakeTray, withWatchedTray, wrapperFiles, wrapperOf } from './wrappers.ts';

/** A page may go on running these after later builds, and its stacks then need their maps. */
const OF_ONE_VERSION = /\.v\d+\.js(\.map)?$/;
const MAX_LINGERING_BYTES = 100e6;

export interface Output {
  /** Writes all of a round, for a process that has loaded nothing yet. */
  reset: (round: Round) => void;
  /** Puts back what another build has overwritten. */
  reclaim: () => void;
  /** Writes what differs. Returns what the app needs to carry out the plan. */
  update: (round: Round, plan: Plan | undefined) => Swap | undefined;
}

export function createOutput(devEntry: Files): Output {
  const versions = new Map<string, number>();
  let rendered = new WeakMap<Module, { key: string; contents: Uint8Array }>();
  let written: Files = new Map();
  let count = 0;

  const versioned = (path: string, address: string): string =>
    versions.has(path) ? `${address}?${versions.get(path)}` : address;

  function render(module: Module, graph: Graph): Uint8Array | undefined {
    const special = targetsOf(module).filter(
      (file) => versions.has(file) || isWrapped(file, module, graph),
    );
    if (special.length === 0 && !mayMakeTray(module)) return undefined;
    const key = special.map((file) => versions.get(file)).join();
    if (rendered.get(module)?.key !== key) {
      const redirect = (file: string, address: string): string =>
        isWrapped(file, module, graph) ? wrapperOf(address) : versioned(file, address);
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
      files.set(path, Buffer.from(withDevScript(Buffer.from(contents).toString())));
    }
    files.set(
      resolve(`out/main/${APP_ENTRY}.js`),
      files.get(resolve('out/main/boot.js')) ?? Buffer.of(),
    );
    files.set(
      resolve(`out/main/${APP_ENTRY}.js.map`),
      files.get(resolve('out/main/boot.js.map')) ?? Buffer.of(),
    );
    for (const file of devEntry) files.set(...file);
    return files;
  }

  function write(files: Files): void {
    // `npm run build` or `npm test` may have run meanwhile.
    const isOurs = [...devEntry].every(
      ([path, contents]) => existsSync(path) && isSame(readFileSync(path), contents),
    );
    if (!isOurs) writeOutput(files);
    for (const [path, contents] of isOurs ? files : []) {
      if (isSame(written.get(path), contents)) continue;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, contents);
    }
    for (const path of written.keys()) if (!files.has(path)) remove(path);
    written = files;
  }

  return {
    reclaim: () => void (written.size > 0 && write(written)),
    reset(round) {
      versions.clear();
      rendered = new WeakMap();
      writeOutput((written = filesOf(round)));
    },
    update(round, plan) {
      count++;
      for (const path of plan?.modules ?? []) versions.set(path, count);
      write(filesOf(round));
      const urlOf = (path: string): string =>
        versioned(path, pathToFileURL(builtPathOf(path)).href);
      if (!plan) return undefined;
      return {
        handlers: urlOf(HANDLERS),
        contract: urlOf(CONTRACT),
        current: [...versions.keys()].map(urlOf),
        hasModules: plan.modules.length > 0,
        workers: plan.workers.map(builtPathOf),
      };
    },
  };
}
