// Runs the rules on one file, as it is loaded in one visit.
import { globalsProvidedBy } from '../../analysis/ast/commonjs-globals.ts';
import { type Format, moduleSyntaxIn } from '../../analysis/loads/module-syntax.ts';
import { topLevelWaits } from '../../analysis/loads/top-level-await.ts';
import type { Resolver } from '../../analysis/resolve/node-resolver.ts';
import { showsImportChain } from '../../analysis/runtime/places.ts';
import { WARNING } from '../../diagnostics/diagnostic.ts';
import { type Context, type Report, reportTo } from '../rules/context.ts';
import { RULES } from '../rules/index.ts';
import { ALL_RULES, checkFormat } from './run-rules.ts';
import { isAboutShipping, type Shared, type Visit } from './visits.ts';

export function contextOf(
  visit: Visit,
  facts: Omit<Context, 'report' | 'place'>,
  { diagnostics }: Shared,
): Context {
  const { author, source } = facts;
  const reportAny = reportTo(diagnostics, source);
  // In a file that may never be loaded, nothing is certain.
  const isSure = author === 'team' || visit.reach === 'always' || visit.reach === 'called';
  const report: Report = (node, found) => {
    if (!found || visit.isOptional || (visit.reach === 'caught' && author === 'package')) return;
    if (visit.isForDevelopment && isAboutShipping(found)) return;
    const namesLaunch =
      (found.rule && RULES[found.rule].dependsOnLaunch) ||
      (visit.isPreload && found.rule === 'commonjs-in-esm');
    const related = found.related ?? (namesLaunch ? visit.launch : undefined);
    const importChain =
      visit.importer && showsImportChain(visit.place) ? chainTo(visit) : undefined;
    reportAny(node, { ...found, ...(!isSure && WARNING), related, importChain });
  };
  return { ...facts, place: visit.place, report };
}

const chainTo = ({ importer, file }: Visit): string[] => [
  ...(importer ? chainTo(importer) : []),
  file,
];

/** Returns the format in which the file runs once its faults are fixed. */
export function checkFile(
  visit: Visit,
  context: Context,
  resolver: Resolver,
  shared: Shared,
): Format {
  const { source, place } = context;
  const { isPreload = false, reach, requiredBy } = visit;
  const { provided, awaited } = shared;
  // What a sandboxed preload loads has to be bundled into it, whatever its format.
  const isToBeBundled = place === 'sandboxed preload' && !isPreload && !source.syntaxError;
  const loadedAs = isToBeBundled
    ? undefined
    : checkFormat(context, resolver.formatOf(source.path), isPreload);
  const format = loadedAs ?? (moduleSyntaxIn(source) ? 'module' : 'commonjs');

  for (const name of globalsProvidedBy(source)) provided.add(name);
  const startUp =
    format === 'module' && visit.atStartUp ? { waits: topLevelWaits(source), awaited } : undefined;
  for (const { waitsFor } of startUp?.waits ?? []) for (const node of waitsFor) awaited.add(node);

  const file = { ...context, format, failsToLoad: !loadedAs, provided, startUp, requiredBy };
  for (const rule of ALL_RULES) rule.checkFile?.(file);
  shared.checked.push({ context, reach });
  return place === 'sandboxed preload' ? 'commonjs' : format;
}
