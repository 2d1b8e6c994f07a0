// All the modules that main's entries lead to.
import { resolve } from 'node:path';
import { isModule } from '../analysis/resolve/exports.ts';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { formatText } from '../diagnostics/format.ts';
import { reachable, reversed } from '../lib/graph.ts';
import { memoize } from '../lib/memoize.ts';
import { isOwnCode, SCRIPT } from '../lib/paths.ts';
import { filesIn } from '../lib/project.ts';
import { errorsOfEsbuild } from './esbuild.ts';
import { linkModule, type Module, type Settings } from './module.ts';
import { openTranspileCache } from './transpile-cache.ts';
import { createTranspiler } from './transpile.ts';

export interface Graph {
  modules: Map<string, Module>;
  /** The files of packages that are CommonJS, and so get bundled. */
  commonJs: Set<string>;
  /** The files that could not be compiled, and why. */
  errors: Map<string, Diagnostic[]>;
  /** An identity that graphs share if they have the same modules and references. */
  shape: object;
}

/** The modules that a module refers to by references of these kinds. */
export function targetsBy({ references }: Module, ...kinds: string[]): string[] {
  return references
    .filter(({ kind }) => kinds.includes(kind))
    .flatMap(({ kind, files }) =>
      [...files.values()].filter((file) => kind !== 'named' || SCRIPT.test(file)),
    );
}

/** The modules that a module imports, by a literal or a computed specifier. */
export const targetsOf = memoize((module: Module) => targetsBy(module, 'module', 'computed'));

export function importsIn(modules: Graph['modules'], path: string): string[] {
  const module = modules.get(path);
  return module ? targetsOf(module) : [];
}

export const importersIn = (modules: Graph['modules']): Map<string, string[]> =>
  reversed(modules.keys(), (path) => importsIn(modules, path));

export const reachedFrom = (entry: string, modules: Graph['modules']): Set<string> =>
  reachable([entry], (path) => importsIn(modules, path));

/** Returns a function that builds the graph. `modulesByPath` caches the compiled modules. */
export function createGraphBuilder(
  settings: Settings,
  modulesByPath: Map<string, Module>,
): (entries: string[]) => Promise<Graph> {
  const { disk, resolver } = settings.locator;
  const isCommonJs = memoize((path) => {
    const isOfPackage = !isOwnCode(path) || (path.startsWith('../') && !path.endsWith('.cjs'));
    return isOfPackage && /\.c?js$/.test(path) && !isModule(resolve(path), disk, resolver);
  });

  return async (entries) => {
    const graph: Graph = { modules: new Map(), commonJs: new Set(), errors: new Map(), shape: {} };
    const seen = new Set<string>();
    const cache =
      modulesByPath.size === 0 ? openTranspileCache(settings.options, settings.locator) : undefined;
    const expected = cache?.isEmpty ? ['main', 'shared'].flatMap(filesIn).filter(isOwnCode) : [];
    const transpile = createTranspiler(settings.options, settings.locator, expected, cache);
    async function visit(path: string): Promise<void> {
      seen.add(path);
      if (isCommonJs(path)) return void graph.commonJs.add(path);
      try {
        const module = modulesByPath.get(path) ?? (await linkModule(path, settings, transpile));
        modulesByPath.set(path, module);
        graph.modules.set(path, module);
        await visitAll([...targetsOf(module), ...targetsBy(module, 'named', 'found')]);
      } catch (error) {
        const isGone = (error as NodeJS.ErrnoException).code === 'ENOENT';
        graph.errors.set(
          path,
          isGone ? [diagnostic('source-gone', {}, { at: { file: path } })] : errorsOfEsbuild(error),
        );
      }
    }
    const visitAll = (paths: string[]): Promise<unknown> =>
      Promise.all(paths.flatMap((path) => (seen.has(path) ? [] : [visit(path)])));
    await visitAll(entries);
    if (graph.errors.size === 0) cache?.save();
    // Sorted, so that the order does not depend on which file esbuild finishes first.
    return { ...graph, modules: new Map([...graph.modules].sort(([a], [b]) => (a < b ? -1 : 1))) };
  };
}

/** @deprecated Released in 0.2.0, with problems as text. */
export function createCrawler(
  settings: Settings,
  cache: Map<string, Module>,
): (entries: string[]) => Promise<Graph & { failed: Map<string, string[]> }> {
  const build = createGraphBuilder(settings, cache);
  return async (entries) => {
    const graph = await build(entries);
    return {
      ...graph,
      failed: new Map([...graph.errors].map(([path, all]) => [path, all.map(formatText)])),
    };
  };
}
