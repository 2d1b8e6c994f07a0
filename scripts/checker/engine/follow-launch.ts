// From one preload, worker or child to the files that it starts.
import { isBundle } from '../../analysis/ast/bundles.ts';
import { type Reach, reachOf, weaker } from '../../analysis/ast/reach.ts';
import { type Launch, launchOf, type Placing, surely } from '../../analysis/launches/launch.ts';
import { UNKNOWN_PLACING } from '../../analysis/launches/sandbox.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import { textsOf, UNKNOWN } from '../../analysis/values/strings.ts';
import { newWay, type Way } from '../../analysis/values/trace.ts';
import { placeThatFits } from '../rules/module-type.ts';
import type { Context } from '../rules/no-commonjs-globals.ts';
import { weigh } from './candidates.ts';
import type { Next, Walk } from './follow-import.ts';
import { lookUpLaunched } from './look-up-launch.ts';

export function followLaunch(load: Load, walk: Walk): Next[] {
  const launch = 'targets' in load ? (load as Launch) : asLaunch(load, walk);
  const { node, role, targets, obstacle } = launch;
  const { context, files, leave } = walk;
  if (targets.length === 0)
    return (leave(obstacle ?? `the path of a ${role} is computed`, UNKNOWN), []);
  const own = reachOfLaunch(launch, context);
  // A bundled package may have a child or a worker that the app never starts.
  const mayBeUnused = ({ callers }: Way): boolean =>
    (role === 'child' || (role === 'worker' && callers.size > 0)) &&
    isBundle(context.source) &&
    reachOf(context.source, node) !== 'always';

  return weigh(targets, (text) => lookUpLaunched(launch, text, walk)).flatMap((weighed) => {
    const { text, way, placing, lookup, isInDoubt } = weighed;
    const reach = isInDoubt ? weaker(own, 'conditional') : own;
    const file = 'file' in lookup ? lookup.file : undefined;
    if (lookup.is === 'missing' && !file && way.isProbed && isBundle(context.source))
      return (leave(`a ${role} that is looked for is not there`, text, placing), []);
    const isUnsure = lookup.is === 'missing' && (way.isProbed || (mayBeUnused(way) && !file));
    const isCertain = reach === 'always' && !isUnsure;
    if (!way.isForDevelopment && reach !== 'caught' && (isCertain || context.author !== 'package'))
      for (const [finding, severity] of lookup.faults)
        context.report(node, finding, isCertain ? severity : 'warning');
    if (lookup.is === 'unknown') leave(lookup.why, text, placing);
    if (!file) return [];
    if (placing.isUnknown)
      leave('whether this preload runs in the sandbox is computed', file, placing);
    return visitsOf(file, placing, isUnsure ? 'conditional' : reach, files);
  });
}

/** Where the sandbox setting is open, only what fails with either one is certain. */
export function visitsOf(
  file: string,
  { sure, possible }: Placing,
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

/** For a caller that names only the expression and the place. */
function asLaunch({ node, target, place }: Load, { context: { source }, app }: Walk): Launch {
  const placing = place ? surely(place) : UNKNOWN_PLACING;
  const texts = textsOf({ source, node: target, way: newWay() }, app.root);
  const role = place === 'worker' || place === 'utility' ? place : 'preload';
  return launchOf(
    { source, node },
    role,
    texts.map((text) => ({ ...text, placing })),
  );
}
