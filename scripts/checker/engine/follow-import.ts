// From one import or require to the files that it loads.
import { isBundle } from '../../analysis/ast/bundles.ts';
import { reachOf, weaker } from '../../analysis/ast/reach.ts';
import type { Load } from '../../analysis/loads/load.ts';
import { isPath } from '../../analysis/runtime/specifiers.ts';
import { guarded } from '../../analysis/values/branches.ts';
import { choicesOf } from '../../analysis/values/choices.ts';
import { newTrace } from '../../analysis/values/execution-trace.ts';
import { textsOf } from '../../analysis/values/strings.ts';
import { isError, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Report } from '../rules/context.ts';
import { selectCandidates } from './candidates.ts';
import { lookUp, type Walk } from './look-up-import.ts';
import { checkNames } from './run-rules.ts';
import { isAboutShipping, type Next } from './visits.ts';

/** Reports what stands in the way, and lists what cannot be known. Returns the files that are loaded. */
export function followImport(load: Load, walk: Walk): Next[] {
  const { kind, node, obstacle } = load;
  const { app, context, files, leave } = walk;
  const { source, author } = context;
  if (obstacle) return (leave(obstacle), []);
  const values = textsOf({ source, node: load.target, trace: newTrace(walk.scope) }, app.root);
  const isOnly = new Set(values.map(({ text }) => text)).size === 1;
  const own = kind === 'import' ? 'always' : reachOf(source, node);
  const isForDevelopment =
    author !== 'team' &&
    kind !== 'import' &&
    guarded({ source, node, trace: newTrace() }, choicesOf).trace.isForDevelopment;

  const candidates = selectCandidates(values, (text) => lookUp(load, text, walk));
  return candidates.flatMap(({ text, trace, lookup }) => {
    // In a bundle, other functions of the same name may have been taken for callers.
    if (lookup.is === 'missing' && trace.callers.size > 0 && isBundle(source))
      return (leave(`${kind} is computed`), []);
    const reach = isOnly && trace.callers.size === 0 ? own : weaker(own, 'conditional');
    const isCertain =
      reach === 'always' ||
      (author === 'team' && isOnly) ||
      (reach === 'called' && author === 'app' && isPath(text));
    const report: Report = (at, found) => {
      if (found && reach !== 'caught' && (isCertain || author !== 'package'))
        context.report(at, isCertain ? found : { ...found, ...WARNING });
    };
    for (const found of lookup.diagnostics)
      if (found && !(isForDevelopment && isAboutShipping(found))) report(node, found);
    if (lookup.is === 'unknown')
      leave(lookup.why, { path: text, missingPackage: lookup.missingPackage });
    const { file } = lookup;
    if (!file || (lookup.is === 'missing' && reach === 'caught')) return [];

    if (kind !== 'require' && !files.obstacleIn?.(file)) {
      // What is taken from a module fails later, outside any `try` around the import.
      const names = reach === 'caught' && author === 'package' ? report : context.report;
      checkNames(
        { source, report: names },
        { specifier: text, node, names: load.names },
        file,
        files,
      );
    }
    const fails = lookup.diagnostics.some((found) => found && isError(found));
    return [
      {
        file,
        reach,
        isForDevelopment,
        isOptional: fails && (reach === 'conditional' || reach === 'caught'),
      },
    ];
  });
}
