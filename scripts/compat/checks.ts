// The single checks that 0.1.0 and 0.2.0 exported, on today's rules.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import type { Reach } from '../analysis/ast/reach.ts';
import type { Import } from '../analysis/loads/imports.ts';
import type { Load } from '../analysis/loads/load.ts';
import type { Format } from '../analysis/loads/module-syntax.ts';
import { topLevelWaits } from '../analysis/loads/top-level-await.ts';
import type { ModuleFiles } from '../analysis/resolve/exports.ts';
import type { Major } from '../analysis/runtime/features.ts';
import type { Place } from '../analysis/runtime/places.ts';
import * as packages from '../checker/engine/bundled-packages.ts';
import { type Bundle, checkBundle } from '../checker/engine/check-bundle.ts';
import * as rules from '../checker/engine/run-rules.ts';
import type { FileContext, FormatContext } from '../checker/rules/context.ts';
import { RULES } from '../checker/rules/index.ts';
import * as schemes from '../checker/rules/schemes-once.ts';
import { isError, type RuleId } from '../diagnostics/diagnostic.ts';
import { formatText } from '../diagnostics/format.ts';
import { type Finding, type Problem, toProblem } from '../diagnostics/released.ts';
import { warnAndListErrors } from '../diagnostics/terminal.ts';
import { asFinding, type Context, currentContext } from './problems.ts';

type Graph = Metafile['inputs'];

function run(ids: RuleId[], context: Context, more: Partial<FileContext> = {}): void {
  const file = {
    ...currentContext(context),
    format: 'module' as const,
    provided: new Set<string>(),
    ...more,
  };
  for (const id of ids) RULES[id].checkFile?.(file);
}

export const checkModuleGlobals = (context: Context, provided = new Set<string>()): void =>
  run(['no-commonjs-globals', 'commonjs-in-esm'], context, { provided });
export const checkElectronExports = (context: Context): void => run(['electron-exports'], context);
export const checkBundledElectron = (context: Context): void => run(['bundled-electron'], context);
export const checkEval = (context: Context): void =>
  run(['preload-eval'], context, { place: 'preload' });

export function checkWaits(context: Context, awaited: Set<Node>): void {
  const waits = topLevelWaits(context.source);
  for (const { waitsFor } of waits) for (const node of waitsFor) awaited.add(node);
  run(['ready-deadlock', 'await-setup'], context, { startUp: { waits, awaited } });
}

export const registrationsIn = (context: Context, reach: Reach): schemes.Registration[] =>
  schemes.registrationsIn(currentContext(context), reach);
export const checkShim = (context: Context, load: Load): void =>
  RULES['dynamic-require'].checkMissingRequire?.(currentContext(context), load);
export const checkFormat = (
  context: Context,
  declared: FormatContext['declared'],
  isPreload: boolean,
): Format | undefined => rules.checkFormat(currentContext(context), declared, isPreload);
export const checkNames = (
  context: Context,
  imported: Import,
  file: string,
  files: ModuleFiles,
): void => rules.checkNames(currentContext(context), imported, file, files);

export function checkLoader(
  load: Pick<Load, 'kind' | 'node'>,
  specifier: string,
  file: string,
  major: Major,
  files: ModuleFiles,
): Finding | undefined {
  const link = { ...load, specifier, file, major, files, author: 'app' } as const;
  const found = rules.askRules('checkLink', link);
  return found && isError(found) && load.kind !== 'launch' ? asFinding(found) : undefined;
}

export const checkModule = (specifier: string, place: Place, major?: Major): Finding | undefined =>
  asFinding(rules.askRules('checkSpecifier', specifier, { place, major }));
export const checkElectronExport = (
  name: string,
  place: Place,
  major?: Major,
): Finding | undefined =>
  asFinding(RULES['electron-exports'].checkElectronImport?.(name, { place, major }));
export const checkBoundary = (from: string, to: string): Finding | undefined =>
  asFinding(rules.askRules('checkEdge', from, to));
export const checkEdge = (
  from: string,
  edge: Graph[string]['imports'][number],
  place: Place,
  graph: Graph,
  major?: Major,
): Finding | undefined =>
  asFinding(packages.checkBundledImport(from, edge, { place, major }, graph));
export const checkPackage = (
  entry: string,
  name: string,
  place: Place,
  graph: Graph,
  major: Major,
): Finding | undefined => asFinding(packages.checkPackage(entry, name, { place, major }, graph));
export const checkOrder = (entry: string, graph: Graph): Problem[] =>
  RULES['bundler-order'].checkBundle?.(entry, graph).map(toProblem) ?? [];
export const checkRules = (bundle: Bundle, { inputs }: Metafile): string[] =>
  warnAndListErrors(checkBundle(bundle, inputs)).map(formatText);
