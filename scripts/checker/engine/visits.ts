// What a loaded file inherits from the one that loads it.
import { stringOf } from '../../analysis/ast/nodes.ts';
import { weaker } from '../../analysis/ast/reach.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import type { Finding, Place } from '../../analysis/runtime/places.ts';
import { relatedAt } from '../../diagnostics/diagnostic.ts';
import type { Context } from '../rules/no-commonjs-globals.ts';
import type { Shared, Visit } from './check-file.ts';
import type { App } from './check-output.ts';
import type { Next } from './follow-import.ts';
import { isData, type Reader } from './reader.ts';

/** One visit of a file that has been inspected. */
export interface Site {
  visit: Visit;
  context: Context;
  format: 'module' | 'commonjs';
}

const isOptionalFor = ({ visit, context }: Site, { reach, isOptional }: Next): boolean =>
  visit.isOptional || isOptional || (context.author === 'package' && reach !== 'always');

export function imported(
  load: Load,
  site: Site,
  next: Next,
  { app, reader, shared }: { app: App; reader: Reader; shared: Shared },
): Visit {
  const { visit, format } = site;
  const { file, reach } = next;
  const author = app.authorOf(file);
  // That the sandbox cannot load a package has been said, and says it all.
  const isIntoSandbox = visit.place === 'sandboxed preload' && author === 'package';
  const isRequiredModule =
    load.kind === 'require' &&
    author &&
    !isData(file) &&
    !reader.obstacleIn?.(file) &&
    isModule(file, reader.disk, reader.resolver);
  const inherited = load.kind === 'import' ? visit.reportAwait : undefined;
  return {
    file,
    place: visit.place,
    reach: weaker(visit.reach, reach),
    atStartUp:
      format === 'module' &&
      visit.atStartUp &&
      (load.kind === 'import' || shared.awaited.has(load.node)),
    isOptional: isIntoSandbox || isOptionalFor(site, next),
    launch: visit.launch,
    reportAwait: isRequiredModule ? awaitReporterOf(load, site.context, next) : inherited,
  };
}

function awaitReporterOf(
  { node, target }: Load,
  { author, report }: Context,
  { file, reach }: Next,
): Visit['reportAwait'] {
  if (reach === 'caught' || (author === 'package' && reach !== 'always')) return undefined;
  const finding: Finding = [
    'esm-only-package',
    `"${stringOf(target) ?? 'This'}" imports a module with a top-level await, and so cannot be required.`,
    'Load it with import or import().',
  ];
  const severity = reach !== 'conditional' || author === 'team' ? 'error' : 'warning';
  // An await in the module itself has been reported with the load.
  return (at) => report(node, at.file === file ? undefined : finding, severity, at);
}

export function launched({ node }: Load, site: Site, next: Next, place: Place): Visit {
  const words = place.endsWith('preload') ? 'It is made a preload at' : 'It is started at';
  return {
    file: next.file,
    place,
    reach: weaker(site.visit.reach, next.reach),
    isOptional: isOptionalFor(site, next),
    launch: relatedAt(words, site.context.source, node),
  };
}
