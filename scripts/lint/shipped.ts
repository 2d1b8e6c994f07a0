// The one engine behind the build, the packaging and electron-esm-check. It starts at an app's
// entries, loads nothing, and follows what Electron would load.
import type { Node } from 'oxc-parser';
import { exportsOf } from './commonjs.ts';
import { type Disk, remembering } from './disk.ts';
import {
  checkAttributes,
  checkBundledElectron,
  checkElectronExports,
  checkEval,
  checkModuleGlobals,
  checkSandboxGlobals,
  type Context,
  globalsProvidedBy,
} from './file-checks.ts';
import { checkShim, follow, type Shipping } from './follow.ts';
import { checkFormat } from './formats.ts';
import { isElectron } from './imports.ts';
import type { Files } from './link-checks.ts';
import { launchesIn, loadsOf } from './loads.ts';
import type { Place } from './places.ts';
import { type Problem, type Report, reportTo } from './problems.ts';
import { type Reach, weaker } from './reach.ts';
import { createResolver } from './resolve.ts';
import { checkSchemes, checkWaits, type Registration, registrationsIn } from './start-up.ts';
import { locate, parseSource, type Source } from './syntax.ts';
import { has, type Major } from './versions.ts';

export interface App extends Shipping {
  disk: Disk;
  major: Major;
  /** The whole version, where it is known. */
  version?: string;
  entries: { file: string; place: Place; isLazy?: boolean }[];
  /** For a file in which the build already knows that nothing is wrong: what it imports. */
  importsIfPlain?: (file: string, place: Place) => string[] | undefined;
  /** Undefined for a file that is not to be looked into. */
  authorOf: (file: string) => Context['author'] | undefined;
}

export interface Checked {
  problems: Problem[];
  /** The files that were read, by the place that they run in. */
  files: Map<Place, Set<string>>;
  /** Loads whose file is known only at run time. */
  unfollowed: { file: string; line: number; column: number; what: string }[];
}

interface Visit {
  file: string;
  place: Place;
  /** How sure it is that this file is loaded. */
  reach: Reach;
  /** Electron holds `ready` back until this file has been evaluated. */
  atStartUp: boolean;
  isPreload?: boolean;
  /** A package loads it only if it needs to, and knows best when that is. */
  isOptional?: boolean;
}

export function checkShipped(app: App): Checked {
  const { disk, major, version } = app;
  const checked: Checked = { problems: [], files: new Map(), unfollowed: [] };
  const resolver = createResolver(disk, [
    'node',
    'node-addons',
    ...(has(major, 'require(esm)', version) === false ? [] : ['module-sync']),
  ]);
  const files: Files = {
    disk,
    resolver,
    exportsOf: remembering((file) => exportsOf(file, disk, resolver)),
  };
  const provided = new Set<string>();
  const registrations: Registration[] = [];
  const awaited = new Set<Node>();
  const isCode = (file: string): boolean => resolver.formatOf(file) !== 'other';

  const sourceOf: (file: string) => Source = remembering((file) => ({
    ...parseSource(file, disk.read(file)),
    link: remembering((specifier) => {
      if (isElectron(specifier)) return undefined;
      const other = resolver.resolve(specifier, file, 'require').file;
      const author = other && isCode(other) && app.authorOf(other);
      // A package that has nothing to do with Electron is not worth parsing for this.
      const matters = author && (author !== 'package' || /["']electron/.test(disk.read(other)));
      return matters ? sourceOf(other) : undefined;
    }),
  }));

  const queue = new Map<string, Visit>();
  function enqueue(visit: Visit): void {
    const { file, place, reach, atStartUp } = visit;
    const key = `${file} ${place} ${reach} ${atStartUp} ${visit.isOptional}`;
    if (queue.has(key) || !app.authorOf(file)) return;
    queue.set(key, visit);
  }

  function inspect(visit: Visit): void {
    const { file, place } = visit;
    const plain = app.importsIfPlain?.(file, place);
    if (plain) return plain.forEach((next) => enqueue({ ...visit, file: next }));
    if (!isCode(file) && !visit.isPreload) return;
    const author = app.authorOf(file) ?? 'package';
    let source;
    try {
      source = sourceOf(file);
    } catch {
      return void checked.unfollowed.push({
        file,
        line: 1,
        column: 1,
        what: 'a file that could not be read',
      });
    }
    checked.files.set(place, (checked.files.get(place) ?? new Set<string>()).add(file));
    const reportAny = reportTo(checked.problems, source);
    // In a file that may never be loaded, nothing is certain.
    const isSure = author === 'team' || visit.reach === 'always' || visit.reach === 'called';
    const report: Report = (node, finding, severity) => {
      if (!visit.isOptional && (visit.reach !== 'caught' || author !== 'package'))
        reportAny(node, finding, isSure ? severity : 'warning');
    };
    const context: Context = { source, place, major, version, author, report };
    const format = checkFormat(context, resolver.formatOf(file), visit.isPreload ?? false);
    if (!format) return;

    for (const name of globalsProvidedBy(source)) provided.add(name);
    if (format === 'module') checkModuleGlobals(context, provided);
    if (format === 'module' && place === 'preload') checkEval(context);
    if (format === 'module' && visit.atStartUp) checkWaits(context, awaited);
    if (place === 'main') registrations.push(...registrationsIn(context, visit.reach));
    if (place === 'sandboxed preload') checkSandboxGlobals(context);
    checkAttributes(context);
    checkElectronExports(context);
    checkBundledElectron(context);
    for (const load of [...loadsOf(source), ...launchesIn(source, major)]) {
      // A module's free `require` has been reported, or is guarded.
      const isAbsent =
        format === 'module' &&
        load.kind === 'require' &&
        !provided.has('require') &&
        !/createRequire/.test(source.text);
      const leave = (what: string): void => {
        if (author !== 'package')
          checked.unfollowed.push({ file, ...locate(source, load.node.start), what });
      };
      if (isAbsent) checkShim(context, load);
      for (const next of isAbsent ? [] : follow(load, { app, files, context, leave })) {
        enqueue({
          file: next.file,
          place: load.place ?? place,
          reach: weaker(visit.reach, next.reach),
          atStartUp:
            format === 'module' &&
            visit.atStartUp &&
            (load.kind === 'import' || awaited.has(load.node)),
          isOptional: visit.isOptional || (author === 'package' && next.reach !== 'always'),
          isPreload: load.place?.endsWith('preload'),
        });
      }
    }
  }

  for (const { file, place, isLazy } of app.entries)
    enqueue({
      file,
      place,
      reach: 'always',
      atStartUp: place === 'main' && !isLazy,
      isPreload: place.endsWith('preload'),
    });
  for (const visit of queue.values()) inspect(visit);
  checkSchemes(registrations);
  return { ...checked, problems: distinct(checked.problems) };
}

/** A file that is reached in two ways is checked twice. An error wins over the same as a warning. */
function distinct(problems: Problem[]): Problem[] {
  const found = new Map<string, Problem>();
  for (const problem of problems) {
    const key = [problem.file, problem.line, problem.column, problem.message].join();
    if (found.get(key)?.severity !== 'error') found.set(key, problem);
  }
  return [...found.values()];
}
