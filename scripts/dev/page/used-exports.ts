// What a page takes from its packages.
import type { Metafile } from 'esbuild';
import { resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { parseSource } from '../../analysis/ast/parse.ts';
import { referencesTo } from '../../analysis/ast/scope.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { createLocator } from '../../analysis/project/locator.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import { isOwnCode } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import type { UsedExports } from './packages.ts';

type Finder = (graph: Metafile['inputs'], isOfPackage: (path: string) => boolean) => UsedExports;

export function createUsedExportsFinder(): Finder {
  const { disk, resolver } = createLocator();
  // Of a package that declares `sideEffects`, a build runs only the modules behind the imported
  // names. Of any other it runs all, so a name that is newly imported from it needs no new bundle.
  const dependsOnNames = memoize((path) => {
    const { sideEffects = true } = resolver.scopeOf(resolve(path)).manifest;
    return sideEffects !== true && isModule(resolve(path), disk, resolver);
  });

  return (graph, isOfPackage) => {
    const taken = new Map<string, (string[] | undefined)[]>();
    for (const [importer, { imports }] of Object.entries(graph))
      for (const { path, original = path, external } of isOfPackage(importer) ? [] : imports) {
        if (external || !isOfPackage(path) || importer.includes(':node_modules/')) continue;
        const isByName = isOwnCode(importer) && dependsOnNames(path);
        addTo(taken, path, isByName ? namesTaken(importer, original) : undefined);
      }
    const unionOf = (lists: (string[] | undefined)[]): string[] | undefined =>
      lists.includes(undefined) ? undefined : [...new Set(lists.flat() as string[])].sort();
    return new Map([...taken.keys()].sort().map((file) => [file, unionOf(taken.get(file) ?? [])]));
  };
}

/** The names that a file imports from a specifier. Undefined if it may use any, as with `import *`. */
function namesTaken(importer: string, specifier: string): string[] | undefined {
  const source = parseSource(importer, readText(importer));
  const imports = importsOf(source).filter((one) => one.specifier === specifier);
  const isByName = imports.every(
    ({ node }) =>
      node.type === 'ExportNamedDeclaration' ||
      (node.type === 'ImportDeclaration' &&
        node.specifiers.every(({ type }) => type !== 'ImportNamespaceSpecifier')),
  );
  // An import that nothing uses may be a type.
  const isUnused = ({ parent }: Node): boolean =>
    parent?.type === 'ImportSpecifier' && referencesTo(source, parent.local.name).length === 0;
  return imports.length > 0 && isByName
    ? imports.flatMap(({ names }) =>
        names.flatMap(({ name, node }) => (isUnused(node) ? [] : [name])),
      )
    : undefined;
}
