// What esbuild's import graph shows by itself, with no file parsed.
import type { Metafile } from 'esbuild';
import { isBuiltin } from 'node:module';
import { isElectron } from './imports.ts';
import { checkBoundary, checkModule, type Finding, type Place } from './places.ts';

type Graph = Metafile['inputs'];

export const isOwnCode = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !path.includes('node_modules/');

/** A name in angle brackets is esbuild's own, such as <runtime>. */
export const isPackage = (specifier: string): boolean =>
  !isBuiltin(specifier) && !isElectron(specifier) && !/^[.<]/.test(specifier);

export function checkEdge(
  from: string,
  { path, original = path, external }: Graph[string]['imports'][number],
  place: Place,
  graph: Graph,
): Finding | undefined {
  if (external) return checkModule(original, place);
  return (
    checkBoundary(from, path) ??
    (isOwnCode(path) ? undefined : checkPackage(path, original, place, graph))
  );
}

/** Looks through a bundled package, and all that it imports, for what cannot work in this place. */
function checkPackage(
  entry: string,
  name: string,
  place: Place,
  graph: Graph,
): Finding | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    for (const { path, external, kind } of graph[file]?.imports ?? []) {
      if (!external) {
        files.add(path);
        continue;
      }
      const finding = checkModule(path, place);
      if (finding)
        return [finding[0], `${finding[1]} It comes in through "${name}" (${file}).`, finding[2]];
      if (kind === 'require-call' && !['renderer', 'shared', 'sandboxed preload'].includes(place)) {
        return [
          'dynamic-require',
          `"${name}" is bundled, but ${file} calls require("${path}"), which a module cannot.`,
          'Move the package from devDependencies to dependencies.',
        ];
      }
    }
  }
  return undefined;
}
