// From one preload, worker or child to the files that it starts.
import { isBundle } from '../../analysis/ast/bundles.ts';
import { type Reach, reachOf, weaker } from '../../analysis/ast/reach.ts';
import type { Launch, Placement } from '../../analysis/launches/launch.ts';
import { lex, type ModuleFiles } from '../../analysis/resolve/exports.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Trace } from '../../analysis/values/execution-trace.ts';
import { WARNING } from '../../diagnostics/diagnostic.ts';
import type { Context } from '../rules/context.ts';
import { selectCandidates } from './candidates.ts';
import type { Walk } from './look-up-import.ts';
import { lookUpLaunched } from './look-up-launch.ts';
import type { Next } from './visits.ts';

export function followLaunch(launch: Launch, walk: Walk): Next[] {
  const { node, role, targets, obstacle } = launch;
  const { context, files, leave } = walk;
  if (targets.length === 0) return (leave(obstacle ?? `the path of a ${role} is computed`), []);
  const own = reachOfLaunch(launch, context);
  // A bundled package may have a child or a worker that the app never starts.
  const mayBeUnused = ({ callers }: Trace): boolean =>
    (role === 'child' || (role === 'worker' && callers.size > 0)) &&
    isBundle(context.source) &&
    reachOf(context.source, node) !== 'always';

  return selectCandidates(targets, (text) => lookUpLaunched(launch, text, walk)).flatMap(
    (candidate) => {
      const { text, trace, placement, lookup, isInDoubt } = candidate;
      const reach = isInDoubt ? weaker(own, 'conditional') : own;
      const { file } = lookup;
      if (lookup.is === 'missing' && !file && trace.isProbed && isBundle(context.source))
        return (leave(`a ${role} that is looked for is not there`, { path: text, placement }), []);
      const isUnsure = lookup.is === 'missing' && (trace.isProbed || (mayBeUnused(trace) && !file));
      const isCertain = reach === 'always' && !isUnsure;
      if (
        !trace.isForDevelopment &&
        reach !== 'caught' &&
        (isCertain || context.author !== 'package')
      )
        for (const found of lookup.diagnostics)
          context.report(node, found && (isCertain ? found : { ...found, ...WARNING }));
      if (lookup.is === 'unknown') leave(lookup.why, { path: text, placement });
      if (!file) return [];
      if (placement.isUnknown)
        leave('whether this preload runs in the sandbox is computed', { path: file, placement });
      return visitsOf(file, placement, isUnsure ? 'conditional' : reach, files);
    },
  );
}

/** Where the sandbox setting is unknown, only what fails with either one is certain. */
export function visitsOf(
  file: string,
  { sure, possible }: Placement,
  reach: Reach,
  files: Walk['files'],
): Next[] {
  const certain = sure.length > 0 ? sure : [placeThatFits(file, files)];
  return [
    ...certain.map((place) => ({ file, place, reach, isUnsettled: sure.length === 0 })),
    ...possible.map((place) => ({
      file,
      place,
      reach: weaker(reach, 'conditional'),
      isUnsettled: true,
    })),
  ];
}

function reachOfLaunch({ node, isShared }: Launch, { source, author }: Context): Reach {
  const reach = reachOf(source, node);
  if (author === 'package') return reach;
  // A window is made whenever its app wants one, so it matters little under what condition.
  // But if its file is also started in another way, this one may be unused.
  return isShared && reach !== 'always' ? 'conditional' : 'always';
}

/** For a preload: the kind of window that asks the least of it. */
export function placeThatFits(file: string, { disk, resolver, obstacleIn }: ModuleFiles): Place {
  const isCommonJsAsModule =
    resolver.formatOf(file) === 'module' && !obstacleIn?.(file) && !lex(disk.read(file))[3];
  return isCommonJsAsModule && /\brequire\b/.test(disk.read(file))
    ? 'sandboxed preload'
    : 'preload';
}
