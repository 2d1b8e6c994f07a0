// The one engine behind the build, the packaging and electron-esm-check. It starts at an app's
// entries, loads nothing, and follows what Electron would load.
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Node } from 'oxc-parser';
import { exportsOf } from './commonjs.ts';
import { type Disk, remembering } from './disk.ts';
import {
  checkBundledElectron,
  checkElectronExports,
  checkEval,
  checkModuleGlobals,
  type Context,
  globalsProvidedBy,
} from './file-checks.ts';
import { checkFormat } from './formats.ts';
import { isElectron } from './imports.ts';
import { checkLoader, checkNames, type Files } from './link-checks.ts';
import { launchesIn, type Load, loadsOf } from './loads.ts';
import { checkModule, type Finding, isNodeModule, type Place } from './places.ts';
import { type Problem, type Report, reportTo, type Severity } from './problems.ts';
import { type Reach, reachOf, weaker } from './reach.ts';
import { createResolver, isRelative, packageNameOf } from './resolve.ts';
import { checkSchemes, checkWaits, type Registration, registrationsIn } from './start-up.ts';
import { locate, parseSource, type Source } from './syntax.ts';
import { isKnown, valuesOf } from './values.ts';
import { has, type Major } from './versions.ts';

export interface App {
  disk: Disk;
  /** The folder of its package.json. */
  root: string;
  major: Major;
  entries: { file: string; place: Place; isLazy?: boolean }[];
  /** For a file in which the build already knows that nothing is wrong: what it imports. */
  importsIfPlain?: (file: string, place: Place) => string[] | undefined;
  /** Packages that are listed, in a project where nothing has been installed yet. */
  notInstalled?: string[];
  /** Undefined for a file that is not to be looked into. */
  authorOf: (file: string) => Context['author'] | undefined;
  /** For an app that is not packaged yet: what to say of a file that is there now, but will not ship. */
  checkShips?: (file: string, specifier: string) => [Finding, Severity] | undefined;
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
  const { disk, root, major } = app;
  const checked: Checked = { problems: [], files: new Map(), unfollowed: [] };
  const resolver = createResolver(disk, [
    'node',
    'node-addons',
    ...(has(major, 'require(esm)') === false ? [] : ['module-sync']),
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
    const context: Context = { source, place, major, author, report };
    const format = checkFormat(context, resolver.formatOf(file), visit.isPreload ?? false);
    if (!format) return;

    for (const name of globalsProvidedBy(source)) provided.add(name);
    if (format === 'module') checkModuleGlobals(context, provided);
    if (format === 'module' && place === 'preload') checkEval(context);
    if (format === 'module' && visit.atStartUp) checkWaits(context, awaited);
    if (place === 'main') registrations.push(...registrationsIn(context, visit.reach));
    checkElectronExports(context);
    checkBundledElectron(context);
    for (const load of [...loadsOf(source), ...launchesIn(source)]) {
      // A module's free `require` has been reported, or is guarded.
      const isAbsent =
        format === 'module' &&
        load.kind === 'require' &&
        !provided.has('require') &&
        !/createRequire/.test(source.text);
      if (isAbsent) checkShim(context, load);
      else follow(visit, context, load, format === 'module');
    }
  }

  function checkShim({ source, report }: Context, { isShim, node, target }: Load): void {
    const reach = reachOf(source, node);
    if (!isShim || reach === 'caught' || reach === 'conditional') return;
    const finding: Finding = [
      'dynamic-require',
      `Bundled CommonJS calls require(${source.text.slice(target.start, target.end).slice(0, 60)}), which a module cannot.`,
      'Leave that package out of the bundle, and list it in "dependencies".',
    ];
    report(node, finding, reach === 'always' ? 'error' : 'warning');
  }

  function follow(visit: Visit, context: Context, load: Load, isInModule: boolean): void {
    const { source, place, author } = context;
    const { kind, node } = load;
    const local = kind === 'import' ? 'always' : reachOf(source, node);
    const values = [...new Set(valuesOf({ source, node: load.target }, root))];
    const leave = (what: string): void => {
      if (author !== 'package')
        checked.unfollowed.push({ file: source.path, ...locate(source, node.start), what });
    };
    if (!values.every(isKnown))
      leave(`${kind === 'launch' ? `the path of a ${load.place ?? 'preload'}` : kind} is computed`);

    for (const specifier of values) {
      // A window is made whenever its app wants one, so it matters little under what condition.
      // But if its preload also serves a window of the other kind, this one may be unused.
      const isShared = load.isShared && local !== 'always';
      const own =
        kind !== 'launch' || author === 'package' ? local : isShared ? 'conditional' : 'always';
      const reach = values.length > 1 ? weaker(own, 'conditional') : own;
      const isOwnFile =
        isRelative(specifier) || isAbsolute(specifier) || specifier.startsWith('file:');
      const isCertain =
        reach === 'always' ||
        (reach !== 'caught' && author === 'team' && values.length === 1) ||
        (reach === 'called' && author === 'app' && isOwnFile);
      const report: Report = (at, finding, severity) => {
        if (reach === 'caught' || (!isCertain && author === 'package')) return;
        context.report(at, finding, isCertain ? severity : 'warning');
      };

      if (kind === 'import()' && isAbsolute(specifier))
        report(node, [
          'import-path',
          'import() is given a path. On Windows that is no URL, and nor is one with # or % in it.',
          'Pass pathToFileURL(path).href.',
        ]);
      if (!isKnown(specifier) || (kind === 'launch' && !isOwnFile)) continue;
      const refusal = kind === 'launch' ? undefined : checkModule(specifier, place, major);
      if (refusal || isElectron(specifier) || isNodeModule(specifier)) {
        report(node, refusal);
        continue;
      }
      if (kind === 'launch' && isRelative(specifier)) {
        leave('a path depends on the working folder');
        continue;
      }

      const path =
        kind === 'launch' && specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
      const isExact = kind === 'launch' ? load.place === 'sandboxed preload' : kind !== 'require';
      const { file, finding } = resolver.resolve(path, source.path, isExact ? 'import' : 'require');
      const shown = isAbsolute(path) ? relative(root, path).replaceAll(sep, '/') : path;
      if (finding && app.notInstalled?.includes(packageNameOf(specifier))) {
        report(
          node,
          [
            'missing-dependency',
            `"${specifier}" is not installed, so it was not checked.`,
            'Run npm install.',
          ],
          'warning',
        );
        continue;
      }
      // Of several choices, one is often for development only.
      if (finding && values.length === 1)
        report(node, kind === 'launch' ? missingLaunch(load, shown) : finding);
      if (!file) continue;
      const unshipped =
        author !== 'package' &&
        app.checkShips?.(file, isOwnFile ? shown : packageNameOf(specifier));
      if (unshipped) report(node, ...unshipped);
      if (unshipped && unshipped[1] === 'error') continue;
      const mismatch = checkLoader(load, shown, file, major, files);
      report(node, mismatch);
      if (mismatch) continue;
      if (kind.startsWith('import')) {
        // What is taken from a module fails later, outside any `try` around the import.
        const names: Report = reach === 'caught' && author === 'package' ? report : context.report;
        checkNames(
          { ...context, report: names },
          { specifier, node, names: load.names },
          file,
          files,
        );
      }
      if (kind === 'launch' && !load.place)
        leave('whether this window has the sandbox is computed');
      else
        enqueue({
          file,
          place: load.place ?? place,
          reach: weaker(
            visit.reach,
            kind === 'launch' && values.filter(isKnown).length === 1 ? own : reach,
          ),
          atStartUp: isInModule && visit.atStartUp && (kind === 'import' || awaited.has(node)),
          isOptional: visit.isOptional || (author === 'package' && reach !== 'always'),
          isPreload: load.place?.endsWith('preload'),
        });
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

const missingLaunch = ({ place }: Load, path: string): Finding => [
  'missing-file',
  `The ${place === 'worker' || place === 'utility' ? place : 'preload'} ${path} does not exist.`,
  'Correct the path and its ending, or have the build and the packaging include the file.',
];

/** A file that is reached in two ways is checked twice. An error wins over the same as a warning. */
function distinct(problems: Problem[]): Problem[] {
  const found = new Map<string, Problem>();
  for (const problem of problems) {
    const key = [problem.file, problem.line, problem.column, problem.message].join();
    if (found.get(key)?.severity !== 'error') found.set(key, problem);
  }
  return [...found.values()];
}
