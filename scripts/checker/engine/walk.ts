// Walks the files that Electron would load from some entries. Each file that a load leads to ends up
// in `files` or in `unfollowed`, so none is passed over in silence.
import type { Node } from 'oxc-parser';
import { stringOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { positionIn, type Source } from '../../analysis/ast/source.ts';
import { launchesIn } from '../../analysis/launches/index.ts';
import type { Launch } from '../../analysis/launches/launch.ts';
import type { Load } from '../../analysis/loads/load.ts';
import { allLoadsOf, loadsOf } from '../../analysis/loads/loads.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { AppScope } from '../../analysis/values/execution-trace.ts';
import { UNKNOWN } from '../../analysis/values/strings.ts';
import { addTo } from '../../lib/graph.ts';
import { type App, roleOf, type Started, type UnfollowedLoad } from './app.ts';
import { checkFile, contextOf } from './check-file.ts';
import { followImport } from './follow-import.ts';
import { followLaunch } from './follow-launch.ts';
import type { Walk } from './look-up-import.ts';
import { isData, type Reader } from './reader.ts';
import { ALL_RULES } from './run-rules.ts';
import { imported, launched, type Next, type Shared, type Site, type Visit } from './visits.ts';

export interface Walker {
  shared: Shared;
  files: Map<Place, Set<string>>;
  started: Map<string, Started>;
  /** By the load or the file. */
  unfollowed: Map<Node | string, UnfollowedLoad[]>;
  /** The app's own files. Their launches and computed loads wait until all of them are known. */
  sites: Map<Source, Site[]>;
  start: (visit: Visit & Pick<Started, 'isUnsettled'>, how: Started['how']) => void;
  followLoad: (load: Load | Launch, site: Site, scope?: AppScope) => void;
  /** Inspects all that is waiting, and all that this leads to. */
  drain: () => void;
}

/** Our build's own. It links ahead what the next import loads, so each finding would come again there. */
const PRELINK = /[/\\]out[/\\]prelink[/\\]index\.js$/;

export const isComputed = ({ target, obstacle }: Load): boolean =>
  !obstacle && stringOf(target) === undefined;

export function createWalker(app: App, reader: Reader): Walker {
  const { major, version, root } = app;
  const shared: Shared = {
    diagnostics: [],
    provided: new Set(),
    awaited: new Set(),
    checked: [],
  };
  const walker: Walker = {
    shared,
    files: new Map(),
    started: new Map(),
    unfollowed: new Map(),
    sites: new Map(),
    start,
    followLoad,
    drain,
  };
  const seen = new Set<string>();
  const waiting: Visit[] = [];

  function enqueue(visit: Visit): void {
    const { file, place, reach, atStartUp, isOptional, isForDevelopment, isPreload, requiredBy } =
      visit;
    const key = [
      file,
      place,
      reach,
      ...[atStartUp, isOptional, isForDevelopment, isPreload, requiredBy].map(Boolean),
    ].join();
    if (seen.has(key) || !app.authorOf(file) || PRELINK.test(file)) return;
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
        inspect(visit);
      } catch (error) {
        if (!(error instanceof RangeError) || !app.isFullyBuilt) throw error;
        leaveFile(visit.file, 'its code nests too deeply');
      }
    }
    waiting.length = 0;
  }

  const leaveFile = (file: string, why: string): void =>
    void walker.unfollowed.set(file, [
      { file, line: 1, column: 1, what: `not checked, since ${why}` },
    ]);

  function inspect(visit: Visit): void {
    const { file, place } = visit;
    const imports = app.importsIfUnparsed?.(file, place);
    if (imports)
      return imports.forEach((next) => enqueue({ ...visit, file: next, importer: visit }));
    if (isData(file) || (!app.isFullyBuilt && reader.resolver.formatOf(file) === 'other')) return;
    const obstacle = reader.obstacleIn?.(file);
    if (obstacle) return leaveFile(file, obstacle);

    const source = reader.sourceOf(file);
    const author = app.authorOf(file) ?? 'package';
    const context = contextOf(visit, { source, major, version, author }, shared);
    const site = { visit, context, format: checkFile(visit, context, reader.resolver, shared) };
    if (source.syntaxError) return leaveFile(file, 'it could not be read as JavaScript');
    walker.files.set(place, (walker.files.get(place) ?? new Set<string>()).add(file));

    const loads = app.isFullyBuilt ? allLoadsOf(source) : loadsOf(source);
    if (author === 'app') {
      addTo(walker.sites, source, site);
      for (const load of loads) if (!isComputed(load)) followLoad(load, site);
    } else
      for (const load of [...loads, ...launchesIn(source, major, root)]) followLoad(load, site);
  }

  function followLoad(load: Load | Launch, site: Site, scope?: AppScope): void {
    const { visit, context, format } = site;
    const { source, author } = context;
    const left: UnfollowedLoad[] = [];
    const role = 'role' in load ? load.role : roleOf(visit.place);
    const leave: Walk['leave'] = (what, details) =>
      void left.push({
        ...positionIn(source, load.node),
        what,
        role,
        path: UNKNOWN,
        ...details,
        isOfPackage: author === 'package',
      });

    // A module's free `require` is reported by itself, or is guarded.
    const lacksRequire = format === 'module' && load.needsGlobal && !shared.provided.has('require');
    if (lacksRequire && !load.obstacle)
      for (const rule of ALL_RULES) rule.checkMissingRequire?.(context, load);
    const isToBeBundled =
      visit.place === 'sandboxed preload' && (!visit.isPreload || load.kind === 'import');
    const isDead = lacksRequire && (author !== 'app' || !isMeantToRun(source, load));
    const walk = { app, files: reader, context, scope, leave, isToBeBundled };
    const follow = (): Next[] =>
      'role' in load ? followLaunch(load, walk) : followImport(load, walk);
    const nexts = isDead ? [] : follow();

    // With more of the app known, a load is followed again, and that outcome replaces this one.
    const elsewhere = (walker.unfollowed.get(load.node) ?? []).filter(
      ({ from }) => from !== visit.place,
    );
    const all = [...elsewhere, ...left.map((one) => ({ ...one, from: visit.place }))];
    if (all.length > 0) walker.unfollowed.set(load.node, all);
    else walker.unfollowed.delete(load.node);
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
