// From one import, require, worker or preload to the files that it loads.
import { isBundle } from '../../analysis/ast/bundles.ts';
import { type Reach, reachOf, weaker } from '../../analysis/ast/reach.ts';
import type { Placing } from '../../analysis/launches/launch.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import { isPath } from '../../analysis/resolve/node-resolver.ts';
import type { Finding, Place } from '../../analysis/runtime/places.ts';
import { guarded } from '../../analysis/values/branches.ts';
import { choicesOf } from '../../analysis/values/choices.ts';
import { textsOf } from '../../analysis/values/strings.ts';
import { newWay, type WholeApp } from '../../analysis/values/trace.ts';
import type { Report } from '../../diagnostics/diagnostic.ts';
import { checkNames } from '../rules/missing-export.ts';
import type { Context } from '../rules/no-commonjs-globals.ts';
import { weigh } from './candidates.ts';
import { followLaunch } from './follow-launch.ts';
import { lookUp, type Surroundings } from './look-up-import.ts';

export type { Shipping } from './look-up-import.ts';

export interface Walk extends Surroundings {
  whole?: WholeApp;
  /** Notes what could not be followed, with what is known of its path and of where it runs. */
  leave: (what: string, path?: string, placing?: Placing) => void;
}

export interface Next {
  file: string;
  reach: Reach;
  /** For a launch. */
  place?: Place;
  /** It is loaded under a condition and would fail, so the app does not count on it. */
  isOptional?: boolean;
  /** It is a preload that may or may not run in the sandbox. */
  isUnsettled?: boolean;
}

/** Reports what stands in the way, and notes what cannot be known. Returns the files that are loaded, and how surely. */
export const follow = (load: Load, walk: Walk): Next[] =>
  load.kind === 'launch' ? followLaunch(load, walk) : followImport(load, walk);

function followImport(load: Load, walk: Walk): Next[] {
  const { kind, node, obstacle } = load;
  const { app, context, files, leave } = walk;
  const { source, author } = context;
  if (obstacle) return (leave(obstacle), []);
  const values = textsOf({ source, node: load.target, way: newWay(walk.whole) }, app.root);
  const isOnly = new Set(values.map(({ text }) => text)).size === 1;
  const own = kind === 'import' ? 'always' : reachOf(source, node);

  const weighed = weigh(values, (text) => lookUp(load, text, walk));
  return weighed.flatMap(({ text, way, lookup }) => {
    // In a bundle, other functions of the same name may have been taken for callers.
    if (lookup.is === 'missing' && way.callers.size > 0 && isBundle(source))
      return (leave(`${kind} is computed`), []);
    const reach = isOnly && way.callers.size === 0 ? own : weaker(own, 'conditional');
    const isCertain =
      reach === 'always' ||
      (author === 'team' && isOnly) ||
      (reach === 'called' && author === 'app' && isPath(text));
    const report: Report = (at, finding, severity) => {
      if (reach !== 'caught' && (isCertain || author !== 'package'))
        context.report(at, finding, isCertain ? severity : 'warning');
    };
    for (const [finding, severity] of lookup.faults)
      if (!isOnlyForDevelopment(load, finding, context)) report(node, finding, severity);
    if (lookup.is === 'unknown') leave(lookup.why, text);
    const file = 'file' in lookup && lookup.file;
    if (!file || (lookup.is === 'missing' && reach === 'caught')) return [];

    if (kind !== 'require' && !files.obstacleIn?.(file)) {
      // What is taken from a module fails later, outside any `try` around the import.
      const names = reach === 'caught' && author === 'package' ? report : context.report;
      checkNames(
        { ...context, report: names },
        { specifier: text, node, names: load.names },
        file,
        files,
      );
    }
    const fails = lookup.faults.some(([, severity]) => severity === 'error');
    return [{ file, reach, isOptional: fails && (reach === 'conditional' || reach === 'caught') }];
  });
}

/** What only development loads need not ship. */
function isOnlyForDevelopment(
  { node }: Load,
  [rule]: Finding,
  { source, author }: Context,
): boolean {
  if (author === 'team' || !/^missing-(file|dependency)$/.test(rule)) return false;
  return guarded({ source, node, way: newWay() }, choicesOf).way.isForDevelopment ?? false;
}

/** For a `require` in a module that has none. */
export function checkShim(
  { source, author, report }: Context,
  { isShim, node, target }: Load,
): void {
  const reach = reachOf(source, node);
  if (!isShim || reach === 'caught' || reach === 'conditional') return;
  const finding: Finding = [
    'dynamic-require',
    `Bundled CommonJS calls require(${source.text.slice(target.start, target.end).slice(0, 60)}), which a module cannot.`,
    author === 'team'
      ? 'Leave that package out of the bundle, and list it in "dependencies".'
      : 'Leave that package out of the bundle, or have the bundler start each file with a require from createRequire(import.meta.url).',
  ];
  report(node, finding, reach === 'always' ? 'error' : 'warning');
}
