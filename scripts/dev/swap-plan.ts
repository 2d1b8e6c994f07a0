// Whether a change of main's modules can be swapped into the running app, and what that takes.
import { type Graph, importersIn, reachedFrom, targetsBy } from '../build/graph.ts';
import type { Module } from '../build/module.ts';
import { reachable } from '../lib/graph.ts';
import { memoize } from '../lib/memoize.ts';
import { BOOT, INDEX, SHELL_FILES } from '../lib/shell.ts';
import { hasSideEffects, movedModules } from './load-effects.ts';
import type { Round } from './round.ts';

export const HANDLERS = SHELL_FILES.createHandlers;
export const CONTRACT = SHELL_FILES.contract;
/** By module, the importers that only hand it to `serve`, and so need not load again with it. */
const TAKEN_ANEW: Record<string, string[]> = {
  [HANDLERS]: [INDEX],
  [CONTRACT]: [INDEX, SHELL_FILES.serve],
};

export interface Plan {
  saved: string[];
  /** The modules that main must load again: the saved ones, and all that import them. */
  modules: string[];
  /** The workers and utility processes that have a saved module. */
  workers: string[];
}

/** What to swap, or why the app must restart. Undefined if none of main's modules has changed. */
export function planSwap(before: Round, after: Round): Plan | { restart: string } | undefined {
  if (after.savedInPackage)
    return { restart: `Node has loaded the package of ${after.savedInPackage}` };
  const [outdated] =
    [...(after.installed ?? [])].find(
      ([what, now]) => (before.installed?.get(what) ?? now) !== now,
    ) ?? [];
  if (outdated) return { restart: `${outdated} has changed` };
  if (before.graph === after.graph) return undefined;
  const [old, { modules }] = [
    before.graph?.modules ?? new Map<string, Module>(),
    after.graph as Graph,
  ];
  const rebuilt = new Set(after.changed);
  if (after.changed.some((path) => /\.bundle\.js$|^vendor\/[^/]+\.js$/.test(path)))
    return { restart: 'a CommonJS package is bundled anew' };
  const hasChanged = (module: Module): boolean =>
    old.get(module.path) !== module &&
    (fingerprintOf(old.get(module.path)) !== fingerprintOf(module) ||
      [...module.copies.keys()].some((copy) => rebuilt.has(copy)));
  const saved = [...modules.values()].filter(hasChanged).map(({ path }) => path);
  if (saved.length === 0) return undefined;

  const { importers, inMain, found, workers } = linksOf(after.graph as Graph);
  const leadingToSaved = reachable(saved, (path) => importers.get(path) ?? []);
  const hasSaved = (entry: string): boolean => leadingToSaved.has(entry);
  // The app builds the URL of such a module itself, so it would get no `?version`.
  const loadedByPath = found.find(hasSaved);
  if (loadedByPath)
    return { restart: `${loadedByPath} is loaded from its folder, and not imported` };

  /** Each module to load again, with the import that makes it so. */
  const stale = new Map<string, string | undefined>(
    saved.filter((path) => inMain.has(path)).map((path) => [path, undefined]),
  );
  for (const path of stale.keys()) {
    if (path === BOOT) return { restart: describeChain(stale) };
    for (const importer of importers.get(path) ?? [])
      if (inMain.has(importer) && !stale.has(importer) && !TAKEN_ANEW[path]?.includes(importer))
        stale.set(importer, path);
  }
  // The old code's load-time side effects stay, even if it is no longer imported.
  const dropped = after.isAhead ? [] : [...old.values()].filter(({ path }) => !modules.has(path));
  const withSideEffects =
    [...dropped, ...[...stale.keys()].map((path) => old.get(path))].find((one) =>
      hasSideEffects(one, old),
    ) ??
    [...stale.keys(), ...(after.isAhead ? [] : movedModules(old, modules))]
      .map((path) => modules.get(path))
      .find((one) => hasSideEffects(one, modules));
  if (withSideEffects)
    return { restart: `${withSideEffects.path} acts on an import or a global as it loads` };

  return { saved, modules: [...stale.keys()], workers: workers.filter(hasSaved) };
}

/** What planning needs of a graph. It is computed once for all graphs of one shape. */
export const linksOf = memoize(
  ({ modules }: Graph) => {
    const named = (kind: string): string[] =>
      [...modules.values()].flatMap((module) => targetsBy(module, kind));
    const isWorker = (path: string): boolean => /\.(worker|utility)\.ts$/.test(path);
    return {
      importers: importersIn(modules),
      inMain: reachedFrom(BOOT, modules),
      found: named('found'),
      workers: [...new Set([...[...modules.keys()].filter(isWorker), ...named('named')])],
    };
  },
  ({ shape }) => shape,
);

const fingerprintOf = (module: Module | undefined): string =>
  JSON.stringify(
    module && [module.code, module.references.map(({ files }) => [...files]), [...module.copies]],
  );

function describeChain(stale: Map<string, string | undefined>): string {
  const chain = [];
  for (let path = stale.get(BOOT); path; path = stale.get(path)) chain.push(path);
  return chain.length > 0
    ? `${BOOT} imports ${chain.join(', which imports ')}`
    : `${BOOT} is the entry`;
}
