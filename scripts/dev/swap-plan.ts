// Whether a change of main's modules can be swapped into the running app, and what that takes.
import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { type Graph, importersIn, reachedFrom, targetsBy } from '../build/graph.ts';
import type { Module } from '../build/module.ts';
import { BOOT, INDEX, SHELL_FILES } from '../lib/shell.ts';
import { declarationOf } from '../lint/scope.ts';
import { functionAround, parseSource } from '../lint/syntax.ts';
import type { Round } from './builder.ts';

export const HANDLERS = SHELL_FILES.createHandlers;
export const CONTRACT = SHELL_FILES.contract;
/** These imports are only handed to `serve`, so the app can be given new ones in their place. */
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

/** Undefined if none of main's modules has changed. */
export function planSwap(before: Round, after: Round): Plan | { restart: string } | undefined {
  if (after.savedInPackage)
    return { restart: `Node has loaded the package of ${after.savedInPackage}` };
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

  const hasSaved = (entry: string): boolean =>
    [...reachedFrom(entry, modules)].some((path) => saved.includes(path));
  // Whoever loads these makes their addresses, which then have no version in them.
  const found = [...modules.values()].flatMap((module) => targetsBy(module, 'found'));
  const loadedByPath = found.find(hasSaved);
  if (loadedByPath)
    return { restart: `${loadedByPath} is loaded from its folder, and not imported` };

  const inMain = reachedFrom(BOOT, modules);
  const importers = importersIn(modules);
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
  // What the old code has done as it loaded stays done, also if it is no longer imported.
  const dropped = [...old.values()].filter(({ path }) => !modules.has(path));
  const meddler = [
    ...dropped,
    ...[...stale.keys()].flatMap((path) => [old.get(path), modules.get(path)]),
  ].find(changesOthersAsItLoads);
  if (meddler) return { restart: `${meddler.path} acts on an import or a global as it loads` };

  const started = [...modules.values()].flatMap((module) => targetsBy(module, 'named'));
  const entries = new Set([
    ...[...modules.keys()].filter((path) => /\.(worker|utility)\.ts$/.test(path)),
    ...started,
  ]);
  const workers = [...entries].filter(hasSaved);
  return { saved, modules: [...stale.keys()], workers };
}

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

/** As with `registry.push(…)`, `ipcMain.on(…)` or `globalThis.x = …` at the top of a module. */
function changesOthersAsItLoads(module: Module | undefined): boolean {
  if (!module || module.path.includes('node_modules/')) return false;
  const source = parseSource(resolve(`${module.path}.js`), module.code);
  const rootOf = (node: Node): Node => {
    const inner = ['left', 'callee', 'object', 'argument', 'expression']
      .map((key) => Reflect.get(node, key) as Node | undefined)
      .find(Boolean);
    return inner ? rootOf(inner) : node;
  };
  return source.all('ExpressionStatement').some((statement) => {
    const root = !functionAround(statement) && rootOf(statement);
    if (!root || root.type !== 'Identifier') return false;
    const declaration = declarationOf(source, root);
    if (!declaration) return /^(globalThis|global|process)$/.test(root.name);
    return root.name !== 'log' && declaration.parent?.type.startsWith('Import') === true;
  });
}
