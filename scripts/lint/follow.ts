// From one import, require, worker or preload to the files that it loads.
import { type Context, isBundle } from './file-checks.ts';
import { guarded } from './flow/branches.ts';
import { choicesOf } from './flow/choices.ts';
import { newWay, type Way, type WholeApp } from './flow/ways.ts';
import { placeThatFits } from './formats.ts';
import { type Launch, launchOf, type Placing, surely } from './launches/launch.ts';
import { checkNames } from './link-checks.ts';
import type { Load } from './loads.ts';
import { type Lookup, lookUp, lookUpLaunched, type Surroundings } from './look-up.ts';
import type { Finding, Place } from './places.ts';
import type { Report } from './problems.ts';
import { type Reach, reachOf, weaker } from './reach.ts';
import { isPath } from './resolve.ts';
import { addTo } from './syntax.ts';
import { type Text, textsOf, UNKNOWN } from './values.ts';

export type { Shipping } from './look-up.ts';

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

type Tried<Value extends Text = Text> = Value & {
  lookup: Lookup;
  /** The app may well take another value. */
  isInDoubt: boolean;
  /** It is missing, but the app takes another value, which is checked or listed. */
  isExcused: boolean;
};

/** Reports what stands in the way, and notes what cannot be known. Returns the files that are loaded, and how surely. */
export function follow(load: Load, walk: Walk): Next[] {
  if (load.kind !== 'launch') return followImport(load, walk);
  return followLaunch('targets' in load ? (load as Launch) : asLaunch(load, walk), walk);
}

/** For a caller that names only the expression and the place. */
function asLaunch({ node, target, place }: Load, { context: { source }, app }: Walk): Launch {
  const placing = place ? surely(place) : { sure: [], possible: [], isUnknown: true };
  const texts = textsOf({ source, node: target, way: newWay() }, app.root);
  const role = place === 'worker' || place === 'utility' ? place : 'preload';
  return launchOf(
    { source, node },
    role,
    texts.map((text) => ({ ...text, placing })),
  );
}

/** Looks each value up, and weighs it against those that the same callers may give. */
function tryAll<Value extends Text>(
  values: Value[],
  find: (text: string) => Lookup,
): Tried<Value>[] {
  const lookups = new Map(
    [...new Set(values.map(({ text }) => text))].map((text) => [text, find(text)]),
  );
  const rivals = new Map<string, Lookup[]>();
  const callersOf = ({ way }: Text): string =>
    [...way.callers.values()].map(({ start }) => start).join();
  const lookupOf = ({ text }: Text): Lookup => lookups.get(text) ?? find(text);
  for (const value of values)
    if (!value.way.isForDevelopment) addTo(rivals, callersOf(value), lookupOf(value));
  const rivalsOf = (value: Value): Lookup[] =>
    [...rivals].flatMap(([callers, all]) =>
      callers.startsWith(callersOf(value)) || callersOf(value).startsWith(callers) ? all : [],
    );

  return values.map((value) => {
    const { isForDevelopment = false, isAlternative = false } = value.way;
    const lookup = lookupOf(value);
    const others = isAlternative ? rivalsOf(value).filter((one) => one !== lookup) : [];
    const isMissing = lookup.is === 'missing';
    // Beside a path that is not known, only a near twin shows that this one is a mistake.
    const excuses = others.some(
      ({ is }) => is !== 'missing' && (is !== 'unknown' || !(isMissing && lookup.file)),
    );
    return {
      ...value,
      lookup,
      isInDoubt:
        isForDevelopment ||
        others.some(
          (one) =>
            one.is === 'found' || one.is === 'built in' || (isMissing && one.is === 'unknown'),
        ),
      isExcused: isMissing
        ? isForDevelopment || excuses
        : lookup.is === 'unknown' && isForDevelopment && rivals.size > 0,
    };
  });
}

function followImport(load: Load, walk: Walk): Next[] {
  const { kind, node, obstacle } = load;
  const { app, context, files, leave } = walk;
  const { source, author } = context;
  if (obstacle) return (leave(obstacle), []);
  const values = textsOf({ source, node: load.target, way: newWay(walk.whole) }, app.root);
  const isOnly = new Set(values.map(({ text }) => text)).size === 1;
  const own = kind === 'import' ? 'always' : reachOf(source, node);

  return tryAll(values, (text) => lookUp(load, text, walk)).flatMap(
    ({ text, way, lookup, isExcused }) => {
      if (isExcused) return [];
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
        if (!isOnlyAboutShipping(load, finding, context)) report(node, finding, severity);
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
      return [
        { file, reach, isOptional: fails && (reach === 'conditional' || reach === 'caught') },
      ];
    },
  );
}

/** What only development loads need not ship. */
function isOnlyAboutShipping(
  { node }: Load,
  [rule]: Finding,
  { source, author }: Context,
): boolean {
  if (author === 'team' || !/^missing-(file|dependency)$/.test(rule)) return false;
  return guarded({ source, node, way: newWay() }, choicesOf).way.isForDevelopment ?? false;
}

function followLaunch(launch: Launch, walk: Walk): Next[] {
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

  return tryAll(targets, (text) => lookUpLaunched(launch, text, walk)).flatMap((tried) => {
    const { text, way, placing, lookup, isInDoubt, isExcused } = tried;
    if (isExcused) return [];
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
  // But if its preload also serves a window of the other kind, this one may be unused.
  return isShared && reach !== 'always' ? 'conditional' : 'always';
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
