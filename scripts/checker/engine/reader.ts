// The files of one check: found, read and parsed once each.
import { parseSource } from '../../analysis/ast/parse.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { exportsOf, type ModuleFiles } from '../../analysis/resolve/exports.ts';
import { BeyondLimit, parseWithinLimits } from '../../analysis/resolve/limits.ts';
import { createResolver } from '../../analysis/resolve/node-resolver.ts';
import { has } from '../../analysis/runtime/features.ts';
import { isElectron } from '../../analysis/runtime/specifiers.ts';
import { memoize } from '../../lib/memoize.ts';
import type { App } from './app.ts';

export interface Reader extends ModuleFiles {
  /** It throws for a file that has an obstacle. */
  sourceOf: (file: string) => Source;
}

export const isData = (file: string): boolean => /\.(json|node|wasm)$/.test(file);

export function createReader(app: App): Reader {
  const { disk, major, version, isFullyBuilt } = app;
  const resolver = createResolver(disk, [
    'node',
    'node-addons',
    ...(has(major, 'require(esm)', version) ? ['module-sync'] : []),
  ]);

  const sourceOf: Reader['sourceOf'] = memoize((file) => ({
    ...(isFullyBuilt ? parseWithinLimits(file, disk) : parseSource(file, disk.read(file))),
    link: memoize((specifier) => {
      if (isElectron(specifier)) return undefined;
      const other = resolver.resolve(specifier, file, 'require').file;
      const author = other && resolver.formatOf(other) !== 'other' && app.authorOf(other);
      if (!author || obstacleIn(other)) return undefined;
      // A package that has nothing to do with Electron is not worth following values into.
      return author !== 'package' || /["']electron/.test(disk.read(other))
        ? sourceOf(other)
        : undefined;
    }),
  }));

  const obstacleIn = memoize((file): string | undefined => {
    if (!isFullyBuilt || isData(file)) return undefined;
    if (/\.([cm]?tsx?|jsx|jsc|coffee)$/.test(file)) return 'it is not plain JavaScript';
    try {
      return void sourceOf(file);
    } catch (error) {
      return error instanceof BeyondLimit ? error.message : 'it could not be read';
    }
  });

  /** A module may pass on the names of one that cannot be looked into. */
  function namesIn(file: string): Set<string> | undefined {
    const met = new Set<string>();
    const read = (path: string): string => (obstacleIn(path) ? '' : disk.read(path));
    const names = exportsOf(file, { ...disk, read }, resolver, met);
    return [...met].some(obstacleIn) ? undefined : names;
  }

  return { disk, resolver, sourceOf, obstacleIn, exportsOf: memoize(namesIn) };
}
