// Checks the source of what gets bundled, pages and preloads, along esbuild's import graph. What
// Node loads file by file is checked as it ships, by shipped.ts.
import type { Metafile } from 'esbuild';
import { resolve } from 'node:path';
import { parseSource, stringOf } from '../../analysis/ast/nodes.ts';
import { localReachOf } from '../../analysis/ast/reach.ts';
import { type Import, importsOf, isElectron } from '../../analysis/loads/imports.ts';
import { realDisk } from '../../analysis/resolve/disk.ts';
import { exportsOf } from '../../analysis/resolve/exports.ts';
import { createResolver } from '../../analysis/resolve/node-resolver.ts';
import {
  checkModule,
  type Finding,
  isNodeModule,
  type Place,
  placeOf,
} from '../../analysis/runtime/places.ts';
import type { Target } from '../../build/targets.ts';
import { checkShippedAsSource } from '../../build/typescript.ts';
import { type Problem, reportTo, warnAndListErrors } from '../../diagnostics/diagnostic.ts';
import { readText } from '../../lib/sources.ts';
import { checkOrder } from '../rules/bundler-order.ts';
import { checkLoader, checkNames } from '../rules/missing-export.ts';
import {
  checkElectronExports,
  checkEval,
  checkModuleGlobals,
  checkSandboxGlobals,
  type Context,
} from '../rules/no-commonjs-globals.ts';
import { checkEdge, isOwnCode, isPackage } from './bundled-packages.ts';
import { hasSuspectWords } from './prefilter.ts';

interface Edge {
  specifier: string;
  external?: boolean;
  finding?: Finding;
}

export function checkRules(target: Target, { inputs: graph }: Metafile): string[] {
  const problems: Problem[] = [];
  const visited = new Set<string>();
  const { major } = target;

  function visit(path: string, runsIn: Place): void {
    if (visited.has(path) || !graph[path]) return;
    visited.add(path);
    const place = path.startsWith('shared/') ? 'shared' : runsIn;
    const edges = graph[path].imports.map((edge) => ({
      ...edge,
      specifier: edge.original ?? edge.path,
      finding: checkEdge(path, edge, place, graph, major),
    }));
    // Parsing is most of the cost of these checks, and most files give no cause for it.
    const needsParsing =
      hasSuspectWords(readText(path)) ||
      edges.some((edge) => edge.finding ?? (edge.external && isPackage(edge.path)));
    if (needsParsing) checkSource(path, edges, place);
    for (const { path: next, external, finding } of edges)
      if (!external && !finding && isOwnCode(next)) visit(next, runsIn);
  }

  function checkSource(path: string, edges: Edge[], place: Place): void {
    const source = parseSource(path);
    const context: Context = {
      source,
      place,
      major,
      author: 'team',
      report: reportTo(problems, source),
    };
    // The bundler gives a CommonJS file its `module` and `exports`.
    checkModuleGlobals(context, new Set(['module', 'exports']));
    checkElectronExports(context);
    if (place === 'preload') checkEval(context);
    if (place === 'sandboxed preload') checkSandboxGlobals(context);
    checkVariableImports(context);
    for (const imported of importsOf(source)) {
      const edge = edges.find(({ specifier }) => specifier === imported.specifier);
      // esbuild drops an import that gives nothing. One of Node's modules is a mistake all the same.
      if (!edge && !isNodeModule(imported.specifier) && !isElectron(imported.specifier)) continue;
      context.report(
        imported.node,
        edge ? edge.finding : checkModule(imported.specifier, place, major),
      );
      if (edge?.external && isPackage(imported.specifier)) checkExternal(context, imported);
    }
  }

  for (const entry of target.entries) {
    visit(entry, placeOf(entry, target));
    problems.push(...checkOrder(entry, graph));
  }
  return warnAndListErrors(problems);
}

/** esbuild finds the files for `import(\`./${name}.ts\`)` by their whole names. */
function checkVariableImports({ source, report }: Context): void {
  for (const { source: node } of source.all('ImportExpression')) {
    if (
      stringOf(node) !== undefined ||
      !/^["'`]\.\.?\//.test(source.text.slice(node.start, node.end))
    )
      continue;
    const last =
      node.type === 'TemplateLiteral'
        ? node.quasis.at(-1)?.value.raw
        : node.type === 'BinaryExpression' && stringOf(node.right);
    if (!/\.\w+$/.test(last || ''))
      report(node, [
        'import-extension',
        'In a bundle, a variable import finds a file only by its whole name.',
        'End it with the files’ own ending, as in `./words/${name}.ts`.',
      ]);
  }
}

/** A package that an unsandboxed preload leaves to Node. */
function checkExternal(context: Context, imported: Import): void {
  const { node, specifier } = imported;
  const disk = realDisk();
  const resolver = createResolver(disk);
  const files = { disk, resolver, exportsOf: (file: string) => exportsOf(file, disk, resolver) };
  const { file, finding } = resolver.resolve(specifier, resolve('package.json'), 'import');
  if (localReachOf(node) !== 'caught') context.report(node, finding);
  if (!file) return;
  context.report(
    node,
    checkShippedAsSource(file, specifier) ??
      checkLoader({ kind: 'import', node }, specifier, file, context.major, files),
  );
  checkNames(context, imported, file, files);
}
