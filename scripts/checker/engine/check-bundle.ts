// Checks the source of what esbuild bundles, pages and preloads, along its import graph.
import type { Metafile } from 'esbuild';
import { resolve } from 'node:path';
import { parseSource } from '../../analysis/ast/parse.ts';
import { localReachOf } from '../../analysis/ast/reach.ts';
import { type Import, importsOf } from '../../analysis/loads/imports.ts';
import { realDisk } from '../../analysis/resolve/disk.ts';
import { exportsOf } from '../../analysis/resolve/exports.ts';
import { createResolver } from '../../analysis/resolve/node-resolver.ts';
import {
  type Place,
  placeOf,
  type Process,
  showsImportChain,
} from '../../analysis/runtime/places.ts';
import { isElectron, isNodeModule, isPackage } from '../../analysis/runtime/specifiers.ts';
import { type Diagnostic, isError, type Located } from '../../diagnostics/diagnostic.ts';
import { evaluationOrder } from '../../lib/graph.ts';
import { isOwnCode } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import { type Context, type Environment, reportTo } from '../rules/context.ts';
import { checkBundledImport } from './bundled-packages.ts';
import { hasTrigger } from './prefilter.ts';
import { ALL_RULES, askRules, checkBundledSource, checkNames } from './run-rules.ts';

interface Edge {
  specifier: string;
  external?: boolean;
  found?: Diagnostic;
}

export interface Bundle extends Process {
  entries: string[];
  major: number;
}

export function checkBundle(bundle: Bundle, graph: Metafile['inputs']): Located[] {
  const diagnostics: Located[] = [];
  const visited = new Set<string>();

  /** Returns the team's files that it imports. */
  function visit(path: string, runsIn: Place): string[] {
    if (visited.has(path) || !graph[path]) return [];
    visited.add(path);
    const place = path.startsWith('shared/') ? 'shared' : runsIn;
    const environment: Environment = { place, major: bundle.major, bundler: 'esbuild' };
    const edges = graph[path].imports.map((edge) => ({
      ...edge,
      specifier: edge.original ?? edge.path,
      found: checkBundledImport(path, edge, environment, graph),
    }));
    const needsParsing =
      hasTrigger(readText(path), environment) ||
      edges.some((edge) => edge.found ?? (edge.external && isPackage(edge.path)));
    if (needsParsing) {
      const source = parseSource(path);
      checkSource(
        { ...environment, source, author: 'team', report: reportTo(diagnostics, source) },
        edges,
      );
    }
    return edges
      .filter((edge) => !edge.external && !edge.found && isOwnCode(edge.path))
      .map((edge) => edge.path);
  }

  for (const entry of bundle.entries) {
    const [place, first] = [placeOf(entry, bundle), diagnostics.length];
    const importers = evaluationOrder(entry, (path) => visit(path, place));
    const chainTo = (file: string): string[] =>
      file === entry ? [file] : [...chainTo(importers.get(file) ?? entry), file];
    for (const one of showsImportChain(place) ? diagnostics.slice(first) : [])
      if (one.at.file !== entry) one.importChain = chainTo(one.at.file);
    diagnostics.push(...ALL_RULES.flatMap((rule) => rule.checkBundle?.(entry, graph) ?? []));
  }
  return diagnostics;
}

function checkSource(context: Context, edges: Edge[]): void {
  checkBundledSource(context);
  for (const imported of importsOf(context.source)) {
    const { specifier, node } = imported;
    const edge = edges.find((one) => one.specifier === specifier);
    // esbuild drops an import that gives nothing. One of Node's modules is a mistake all the same.
    if (!edge && !isNodeModule(specifier) && !isElectron(specifier)) continue;
    context.report(node, edge ? edge.found : askRules('checkSpecifier', specifier, context));
    if (edge?.external && isPackage(specifier)) checkExternal(context, imported);
  }
}

/** For a package that an unsandboxed preload leaves to Node. */
function checkExternal(context: Context, imported: Import): void {
  const { node, specifier } = imported;
  const disk = realDisk();
  const resolver = createResolver(disk);
  const files = { disk, resolver, exportsOf: (file: string) => exportsOf(file, disk, resolver) };
  const { file, failure } = resolver.resolve(specifier, resolve('package.json'), 'import');
  if (failure && localReachOf(node) !== 'caught')
    context.report(node, askRules('checkUnresolved', { failure }));
  if (!file) return;
  const found = askRules('checkLink', { ...context, kind: 'import', node, specifier, file, files });
  if (found && isError(found)) context.report(node, found);
  checkNames(context, imported, file, files);
}
