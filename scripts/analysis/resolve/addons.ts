import { join } from 'node:path';
import type { ModuleFiles } from './exports.ts';

export const isAddonPath = (path: string): boolean =>
  /\.node$|(^|\/)build\/(Release|Debug)\//.test(path);

/** Whether a package compiles an addon that it finds at run time, and has none yet. */
export function lacksItsAddon(folder: string, { disk, resolver }: ModuleFiles): boolean {
  const { gypfile, dependencies, optionalDependencies } = resolver.scopeOf(
    join(folder, 'package.json'),
  ).manifest;
  const compiles =
    gypfile === true ||
    disk.kindOf(join(folder, 'binding.gyp')) ||
    'bindings' in Object(dependencies);
  const hasAddon = (path: string, levels: number): boolean =>
    path.endsWith('.node') ||
    (levels > 0 && (disk.list?.(path) ?? []).some((one) => hasAddon(join(path, one), levels - 1)));
  // With optional dependencies, its addons may be in packages of their own, one for each system.
  return Boolean(compiles && !optionalDependencies && disk.list) && !hasAddon(folder, 5);
}
