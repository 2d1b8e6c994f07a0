// From one import, require, worker or preload to the files that it loads.
import { isAbsolute, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Context } from './file-checks.ts';
import { isElectron } from './imports.ts';
import { checkNames, type Files } from './link-checks.ts';
import { mismatchOf } from './loaders.ts';
import type { Load } from './loads.ts';
import { checkModule, type Finding, isNodeModule } from './places.ts';
import type { Report, Severity } from './problems.ts';
import { type Reach, reachOf, weaker } from './reach.ts';
import { isPath, isRelative, packageNameOf } from './resolve.ts';
import { isKnown, valuesOf } from './values.ts';

export interface Shipping {
  /** The folder of the app's package.json. */
  root: string;
  /** Packages that are listed, but need not have been installed here. */
  notInstalled?: string[];
  /** For an app that is not packaged yet: what to say of a file that is there now, but will not ship. */
  checkShips?: (file: string, specifier: string) => [Finding, Severity] | undefined;
}

interface Walk {
  app: Shipping;
  files: Files;
  context: Context;
  /** Notes what could not be followed. */
  leave: (what: string) => void;
}

/** Reports what stands in the way. Returns the files that do load, and how surely. */
export function follow(load: Load, walk: Walk): { file: string; reach: Reach }[] {
  const { kind, node, place } = load;
  const { app, context, leave } = walk;
  const { source, author } = context;
  const values = [...new Set(valuesOf({ source, node: load.target }, app.root))];
  if (!values.every(isKnown))
    leave(`${kind === 'launch' ? `the path of a ${place ?? 'preload'}` : kind} is computed`);
  const own = reachOfLoad(load, context);
  const isOnly = values.length === 1;
  const reach = isOnly ? own : weaker(own, 'conditional');

  return values.flatMap((specifier) => {
    const isCertain =
      reach === 'always' ||
      (author === 'team' && isOnly) ||
      (reach === 'called' && author === 'app' && isPath(specifier));
    const report: Report = (at, finding, severity) => {
      if (reach !== 'caught' && (isCertain || author !== 'package'))
        context.report(at, finding, isCertain ? severity : 'warning');
    };
    const file = find(load, specifier, isOnly, report, walk);
    if (!file) return [];
    if (kind.startsWith('import')) {
      // What is taken from a module fails later, outside any `try` around the import.
      const names = reach === 'caught' && author === 'package' ? report : context.report;
      checkNames(
        { ...context, report: names },
        { specifier, node, names: load.names },
        file,
        walk.files,
      );
    }
    if (kind !== 'launch') return [{ file, reach }];
    if (place) return [{ file, reach: values.filter(isKnown).length === 1 ? own : reach }];
    leave('whether this window has the sandbox is computed');
    return [];
  });
}

function reachOfLoad({ kind, node, isShared }: Load, { source, author }: Context): Reach {
  const reach = kind === 'import' ? 'always' : reachOf(source, node);
  if (kind !== 'launch' || author === 'package') return reach;
  // A window is made whenever its app wants one, so it matters little under what condition.
  // But if its preload also serves a window of the other kind, this one may be unused.
  return isShared && reach !== 'always' ? 'conditional' : 'always';
}

/** `isOnly`: there is no other choice, such as one for development, that the load may take. */
function find(
  load: Load,
  specifier: string,
  isOnly: boolean,
  report: Report,
  { app, files, context, leave }: Walk,
): string | undefined {
  const { kind, node } = load;
  const isLaunch = kind === 'launch';
  if (kind === 'import()' && isAbsolute(specifier))
    report(node, [
      'import-path',
      'import() is given a path. On Windows that is no URL, and nor is one with # or % in it.',
      'Pass pathToFileURL(path).href.',
    ]);
  if (!isKnown(specifier) || (isLaunch && !isPath(specifier))) return undefined;
  if (isLaunch && isRelative(specifier)) return void leave('a path depends on the working folder');
  const refusal = isLaunch ? undefined : checkModule(specifier, context.place, context.major);
  if (refusal || isElectron(specifier) || isNodeModule(specifier))
    return void report(node, refusal);

  const path = isLaunch && specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
  const isExact = isLaunch ? load.place === 'sandboxed preload' : kind !== 'require';
  const { file, finding } = files.resolver.resolve(
    path,
    context.source.path,
    isExact ? 'import' : 'require',
  );
  const shown = isAbsolute(path) ? relative(app.root, path).replaceAll(sep, '/') : path;
  if (finding?.[1].endsWith('is missing.') && app.notInstalled?.includes(packageNameOf(specifier)))
    return void report(
      node,
      [
        'missing-dependency',
        `"${specifier}" is not installed, so it was not checked.`,
        'Install it, if it is meant for this system.',
      ],
      'warning',
    );
  if (!file)
    return void (
      isOnly && report(node, finding && isLaunch ? missingLaunch(load, shown) : finding)
    );

  const unshipped =
    context.author === 'package'
      ? undefined
      : app.checkShips?.(file, isPath(specifier) ? shown : packageNameOf(specifier));
  if (unshipped) report(node, ...unshipped);
  if (unshipped?.[1] === 'error') return undefined;
  const mismatch = mismatchOf(load, shown, file, context, files);
  if (mismatch) report(node, ...mismatch);
  return mismatch?.[1] === 'error' ? undefined : file;
}

const missingLaunch = ({ place }: Load, path: string): Finding => [
  'missing-file',
  `The ${place === 'worker' || place === 'utility' ? place : 'preload'} ${path} does not exist.`,
  'Correct the path and its ending, or have the build and the packaging include the file.',
];

/** For a `require` in a module that has none. */
export function checkShim({ source, report }: Context, { isShim, node, target }: Load): void {
  const reach = reachOf(source, node);
  if (!isShim || reach === 'caught' || reach === 'conditional') return;
  const finding: Finding = [
    'dynamic-require',
    `Bundled CommonJS calls require(${source.text.slice(target.start, target.end).slice(0, 60)}), which a module cannot.`,
    'Leave that package out of the bundle, and list it in "dependencies".',
  ];
  report(node, finding, reach === 'always' ? 'error' : 'warning');
}
