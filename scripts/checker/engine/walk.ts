// The files that Electron would load from some entries. Each file that is met ends up among
// `files` or in `open`, and so does what each of its loads leads to.
import type { Node } from 'oxc-parser';
import { locate, type Source, stringOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import type { Launch, Placing } from '../../analysis/launches/launch.ts';
import { allLoadsOf, launchesIn, type Load, loadsOf } from '../../analysis/loads/loads.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import { UNKNOWN } from '../../analysis/values/strings.ts';
import type { WholeApp } from '../../analysis/values/trace.ts';
import type { Position } from '../../diagnostics/diagnostic.ts';
import { addTo } from '../../lib/graph.ts';
import { contextOf, inspect, type Shared, type Visit } from './check-file.ts';
import type { App } from './check-output.ts';
import { checkShim, follow } from './follow-import.ts';
import { isData, type Reader } from './reader.ts';
import { imported, launched, type Site } from './visits.ts';

export type Role = Launch['role'] | 'entry';

/** A load that was not followed, or a file that was not looked into. */
export interface Open extends Position {
  what: string;
  /** What naming the file would take. A file that cannot be looked into has none. */
  role?: Role;
  /** With UNKNOWN for the parts that are not known. */
  path?: string;
  placing?: Placing;
  isOfPackage?: boolean;
  /** Where the file that has the load runs. */
  from?: Place;
}

/** A file that starts a process or a thread, or is a preload. */
export interface Started {
  file: string;
  place: Place;
  how: 'found' | 'named' | 'inferred';
  isUnsettled?: boolean;
}

export interface Walker {
  shared: Shared;
  files: Map<Place, Set<string>>;
  started: Map<string, Started>;
  /** By the load or the file. */
  open: Map<Node | string, Open[]>;
  /** The app's own files. Their launches and computed loads wait until all of them are known. */
  sites: Map<Source, Site[]>;
  start: (visit: Visit & Pick<Started, 'isUnsettled'>, how: Started['how']) => void;
  take: (load: Load, site: Site, whole?: WholeApp) => void;
  /** Inspects all that is waiting, and all that this leads to. */
  drain: () => void;
}

const ROLES: Partial<Record<Place, Role>> = {
  main: 'entry',
  worker: 'worker',
  utility: 'utility',
  child: 'child',
};
export const roleOf = (place: Place): Role => ROLES[place] ?? 'preload';

export const isComputed = ({ target, obstacle }: Load): boolean =>
  !obstacle && stringOf(target) === undefined;

export function createWalker(app: App, reader: Reader): Walker {
  const { major, version, root } = app;
  const shared: Shared = {
    problems: [],
    provided: new Set(),
    awaited: new Set(),
    registrations: [],
  };
  const walker: Walker = {
    shared,
    files: new Map(),
    started: new Map(),
    open: new Map(),
    sites: new Map(),
    start,
    take,
    drain,
  };
  const seen = new Set<string>();
  const waiting: Visit[] = [];

  function enqueue(visit: Visit): void {
    const { file, place, reach, atStartUp, isOptional, isPreload, reportAwait } = visit;
    const key = [
      file,
      place,
      reach,
      ...[atStartUp, isOptional, isPreload, reportAwait].map(Boolean),
    ].join();
    if (seen.has(key) || !app.authorOf(file)) return;
    seen.add(key);
    waiting.push(visit);
  }

  function start(
    { isUnsettled, ...visit }: Parameters<Walker['start']>[0],
    how: Started['how'],
  ): void {
    const { file, place } = visit;
    const key = (isUnsettled ? '' : place) + file;
    if (!walker.started.has(key)) walker.started.set(key, { file, place, how, isUnsettled });
    enqueue({ ...visit, isPreload: place.endsWith('preload') });
  }

  function drain(): void {
    for (const visit of waiting) {
      try {
        open(visit);
      } catch (error) {
        if (!(error instanceof RangeError) || !app.isWhole) throw error;
        leaveFile(visit.file, 'its code nests too deeply');
      }
    }
    waiting.length = 0;
  }

  const leaveFile = (file: string, why: string): void =>
    void walker.open.set(file, [{ file, line: 1, column: 1, what: `not checked, since ${why}` }]);

  function open(visit: Visit): void {
    const { file, place } = visit;
    const plain = app.importsIfPlain?.(file, place);
    if (plain) return plain.forEach((next) => enqueue({ ...visit, file: next }));
    if (isData(file) || (!app.isWhole && reader.resolver.formatOf(file) === 'other')) return;
    const obstacle = reader.obstacleIn?.(file);
    if (obstacle) return leaveFile(file, obstacle);

    const source = reader.sourceOf(file);
    const author = app.authorOf(file) ?? 'package';
    const context = contextOf(visit, { source, major, version, author }, shared);
    const site = { visit, context, format: inspect(visit, context, reader.resolver, shared) };
    if (source.syntaxError) return leaveFile(file, 'it could not be read as JavaScript');
    walker.files.set(place, (walker.files.get(place) ?? new Set<string>()).add(file));

    const loads = app.isWhole ? allLoadsOf(source) : loadsOf(source);
    if (author === 'app') {
      addTo(walker.sites, source, site);
      for (const load of loads) if (!isComputed(load)) take(load, site);
    } else for (const load of [...loads, ...launchesIn(source, major, root)]) take(load, site);
  }

  function take(load: Load, site: Site, whole?: WholeApp): void {
    const { visit, context, format } = site;
    const { source, author } = context;
    const left: Open[] = [];
    const role = 'role' in load ? (load as Launch).role : roleOf(visit.place);
    const leave = (what: string, path = UNKNOWN, placing?: Placing): void =>
      void left.push({
        file: source.path,
        ...locate(source, load.node.start),
        what,
        role,
        path,
        placing,
        isOfPackage: author === 'package',
      });

    // A module's free `require` is reported by itself, or is guarded.
    const lacksRequire = format === 'module' && load.needsGlobal && !shared.provided.has('require');
    if (lacksRequire && !load.obstacle) checkShim(context, load);
    const isToBeBundled =
      visit.place === 'sandboxed preload' && (!visit.isPreload || load.kind === 'import');
    const isDead = lacksRequire && (author !== 'app' || !isMeantToRun(source, load));
    const nexts = isDead
      ? []
      : follow(load, { app, files: reader, context, whole, leave, isToBeBundled });

    // With more of the app known, a load is taken again, and that outcome replaces this one.
    const elsewhere = (walker.open.get(load.node) ?? []).filter(({ from }) => from !== visit.place);
    const all = [...elsewhere, ...left.map((one) => ({ ...one, from: visit.place }))];
    if (all.length > 0) walker.open.set(load.node, all);
    else walker.open.delete(load.node);
    for (const next of nexts) {
      if (next.place) start({ ...next, ...launched(load, site, next, next.place) }, 'found');
      else enqueue(imported(load, site, next, { app, reader, shared }));
    }
  }

  return walker;
}

/** Whether a `require` that a module lacks is one that its author counts on, and not one for another loader. */
const isMeantToRun = (source: Source, { node }: Load): boolean =>
  /^(always|called)$/.test(reachOf(source, node));
