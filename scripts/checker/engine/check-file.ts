// All the checks of one file, for one of the ways in which it is loaded.
import type { Node } from 'oxc-parser';
import type { Reach } from '../../analysis/ast/reach.ts';
import { checkRedeclarations } from '../../analysis/ast/redeclarations.ts';
import { firstTopLevelAwait } from '../../analysis/loads/top-level-await.ts';
import type { Resolver } from '../../analysis/resolve/node-resolver.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import {
  type Problem,
  type Related,
  relatedAt,
  type Report,
  reportTo,
} from '../../diagnostics/diagnostic.ts';
import { checkFormat, formatAsWritten } from '../rules/module-type.ts';
import {
  checkAttributes,
  checkBundledElectron,
  checkElectronExports,
  checkEval,
  checkModuleGlobals,
  checkSandboxGlobals,
  type Context,
  globalsProvidedBy,
} from '../rules/no-commonjs-globals.ts';
import { checkWaits, type Registration, registrationsIn } from '../rules/ready-deadlock.ts';

export interface Visit {
  file: string;
  place: Place;
  /** How sure it is that this file is loaded. */
  reach: Reach;
  /** Electron holds `ready` back until this file has been evaluated. */
  atStartUp?: boolean;
  isPreload?: boolean;
  /** A package loads it only if it needs to, and knows best when that is. */
  isOptional?: boolean;
  /** Where its process or thread is started. */
  launch?: Related;
  /** Set if it is imported by a module that is required: reports at that `require`. */
  reportAwait?: (at: Related) => void;
}

/** What the files of an app learn of each other. */
export interface Shared {
  problems: Problem[];
  /** The CommonJS globals that some file sets. */
  provided: Set<string>;
  awaited: Set<Node>;
  registrations: Registration[];
}

/** These hold or not by where a file is started. */
const RULES_OF_A_PLACE = /^(sandbox-|preload-mjs|worker-no-electron|electron-exports)/;

export function contextOf(
  visit: Visit,
  facts: Omit<Context, 'report' | 'place'>,
  { problems }: Shared,
): Context {
  const { author, source } = facts;
  const reportAny = reportTo(problems, source);
  // In a file that may never be loaded, nothing is certain.
  const isSure = author === 'team' || visit.reach === 'always' || visit.reach === 'called';
  const report: Report = (node, finding, severity, related) => {
    if (!finding || visit.isOptional || (visit.reach === 'caught' && author === 'package')) return;
    const isOfPlace =
      RULES_OF_A_PLACE.test(finding[0]) || (visit.isPreload && finding[0] === 'commonjs-in-esm');
    reportAny(
      node,
      finding,
      isSure ? severity : 'warning',
      related ?? (isOfPlace ? visit.launch : undefined),
    );
  };
  return { ...facts, place: visit.place, report };
}

/** Returns how the file runs. One that does not is taken as it is written, so that no fault hides another. */
export function inspect(
  visit: Visit,
  context: Context,
  resolver: Resolver,
  shared: Shared,
): 'module' | 'commonjs' {
  const { source, place } = context;
  // What a sandboxed preload loads has to be bundled into it, whatever its format.
  const isToBeBundled = place === 'sandboxed preload' && !visit.isPreload && !source.syntaxError;
  const runsAs = isToBeBundled
    ? undefined
    : checkFormat(context, resolver.formatOf(source.path), visit.isPreload ?? false);
  const format = runsAs ?? formatAsWritten(source);

  for (const name of globalsProvidedBy(source)) shared.provided.add(name);
  // A team's files have been through a compiler.
  if (runsAs && context.author !== 'team') checkRedeclarations(context, runsAs);
  if (runsAs === 'module') checkModuleGlobals(context, shared.provided);
  if (format === 'module' && place === 'preload') checkEval(context);
  if (format === 'module' && visit.atStartUp) checkWaits(context, shared.awaited);
  if (place === 'main') shared.registrations.push(...registrationsIn(context, visit.reach));
  if (place === 'sandboxed preload') checkSandboxGlobals(context);
  const wait = visit.reportAwait && format === 'module' && firstTopLevelAwait(source);
  if (wait) visit.reportAwait?.(relatedAt('The await is at', source, wait));
  checkAttributes(context);
  checkElectronExports(context);
  checkBundledElectron(context);
  return runsAs ?? (place === 'sandboxed preload' ? 'commonjs' : format);
}
