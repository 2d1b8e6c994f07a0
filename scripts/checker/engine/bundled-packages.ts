import type { Metafile } from 'esbuild';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { reachable } from '../../lib/graph.ts';
import { isOwnCode } from '../../lib/paths.ts';
import type { PackageFile, Environment } from '../rules/context.ts';
import { askRules } from './run-rules.ts';

type Graph = Metafile['inputs'];

/** Looks through a bundled package, and all that it imports, for what cannot work in this environment. */
export function checkPackage(
  entry: string,
  name: string,
  environment: Environment,
  graph: Graph,
): Diagnostic | undefined {
  const importsIn = (file: string): PackageFile['imports'] => graph[file]?.imports ?? [];
  const bundledBy = (file: string): string[] =>
    importsIn(file).flatMap(({ path, external }) => (external ? [] : path));
  for (const file of reachable([entry], bundledBy)) {
    const imports = importsIn(file);
    const found = askRules('checkPackageFile', { name, file, place: environment.place, imports });
    if (found) return found;
    for (const { path, external } of imports) {
      const refusal =
        external && !path.startsWith('<') && askRules('checkSpecifier', path, environment);
      if (refusal) return { ...refusal, through: { name, file } };
    }
  }
  return undefined;
}

/** For one import in a bundle, as esbuild's graph shows it. */
export function checkBundledImport(
  from: string,
  { path, original = path, external }: PackageFile['imports'][number],
  environment: Environment,
  graph: Graph,
): Diagnostic | undefined {
  if (external)
    return original.startsWith('<') ? undefined : askRules('checkSpecifier', original, environment);
  return (
    askRules('checkEdge', from, path) ??
    (isOwnCode(path) ? undefined : checkPackage(path, original, environment, graph))
  );
}
