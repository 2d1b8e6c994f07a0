// A launch is a load in another process or thread: a preload, a worker or a child.
import type { Node } from 'oxc-parser';
import type { Source } from '../ast/source.ts';
import type { Load } from '../loads/load.ts';
import type { Major } from '../runtime/features.ts';
import type { Place } from '../runtime/places.ts';
import { guarded } from '../values/branches.ts';
import { referencesToExport, type Uses, usesOfValue } from '../values/call-sites.ts';
import { choicesOf } from '../values/choices.ts';
import { type AppScope, type Choice, newTrace } from '../values/execution-trace.ts';
import type { Text } from '../values/strings.ts';

/** Where a file runs. For a preload, its window's sandbox setting decides that. */
export interface Placement {
  sure: Place[];
  /** The places where it runs only under a condition. */
  possible: Place[];
  /** The sandbox setting cannot be determined. */
  isUnknown?: boolean;
}

export interface Target extends Text {
  placement: Placement;
}

export interface Launch extends Load {
  source: Source;
  role: 'preload' | 'worker' | 'utility' | 'child';
  targets: Target[];
  /** Why it cannot be followed, if there is more to say than that its path is computed. */
  obstacle?: string;
}

/** The files to look for launches in. */
export interface LaunchSearch {
  sources: Source[];
  root: string;
  major: Major;
  app?: AppScope;
  /** The expressions that the searches for launches have visited. */
  reached: Set<Node>;
}

export const certainlyIn = (place: Place): Placement => ({ sure: [place], possible: [] });

/** The start of a new search, under the conditions around `node`. */
export const startAt = ({ app, reached }: LaunchSearch, source: Source, node: Node): Choice =>
  guarded({ source, node, trace: newTrace(app, reached) }, choicesOf);

export function launchOf(
  { source, node }: Pick<Choice, 'source' | 'node'>,
  role: Launch['role'],
  targets: Target[],
  obstacle?: string,
): Launch {
  const [place, another] = new Set(targets.flatMap(({ placement }) => placement.sure));
  const agreed = another ? undefined : place;
  return {
    kind: 'launch',
    source,
    node,
    target: node,
    names: [],
    place: agreed,
    role,
    targets,
    obstacle,
  };
}

/**
 * The uses of a function or class that comes from outside the app. `name` is its last name, as in
 * "fork", and `origin` matches the qualified one, as in "electron.utilityProcess.fork".
 */
export function usesOfOutside(search: LaunchSearch, name: string, origin: RegExp): Uses {
  const all = referencesToExport(search.sources, name).flatMap(({ source, node }) => {
    const start = { source, node, trace: newTrace(search.app) };
    // A bundler may hide where it is imported from, and then its source text is matched instead.
    const sourceText = source.text.slice(Math.max(node.start, node.end - 80), node.end);
    const isThis = choicesOf(start).some((one) =>
      origin.test(one.outside ?? (one.node === node ? sourceText : '')),
    );
    return isThis ? [usesOfValue({ ...start, trace: newTrace(search.app) }, choicesOf)] : [];
  });
  return {
    calls: [
      ...new Map(all.flatMap(({ calls }) => calls).map((call) => [call.node, call])).values(),
    ],
    escapes: all.flatMap(({ escapes }) => escapes),
  };
}

export const nameOfRole = (role: Launch['role']): string =>
  role === 'utility' ? 'utility process' : role;
