// A whole app, from the `main` of its package.json: what the packaging and electron-esm-check run.
import { isAbsolute, join, resolve, sep } from 'node:path';
import { asarDisk } from '../../analysis/resolve/asar.ts';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { createResolver, type PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { nearTwinOf, pathFrom } from '../../analysis/resolve/similar-file.ts';
import { createSourceFinder } from '../../analysis/resolve/source-finder.ts';
import type { Position, Problem } from '../../diagnostics/diagnostic.ts';
import { isOfPackage } from '../../lib/sources.ts';
import { UserError } from '../../lib/user-error.ts';
import { type App, type Checked, checkShipped } from './check-output.ts';
import { folded } from './fold.ts';
import type { Named } from './follow-named-files.ts';
import type { Shipping } from './look-up-import.ts';
import { isSilenced, namedIn, NOT_FOLLOWED, type Settings, settingsIn } from './settings.ts';
import type { Open } from './walk.ts';

export { SETTINGS_KEY } from './settings.ts';

export interface Subject extends Shipping, Pick<App, 'disk' | 'major' | 'version'> {
  /** A further check of the files that main loads. */
  checkMain?: (files: Set<string>) => Problem[];
  /** What is wrong with the packager's own settings. */
  problems?: Problem[];
  /** What was taken from those settings, or could not be. */
  notes?: string[];
}

export interface Outcome extends Checked {
  /** Findings. */
  silenced: number;
  silencedLoads: number;
  isStrict: boolean;
}

/** Nothing above the folder is there once the app is installed, whatever lies there now. */
export function confinedTo(folder: string, disk: Disk): Disk {
  return {
    ...disk,
    kindOf: (path) => ((path + sep).startsWith(folder + sep) ? disk.kindOf(path) : undefined),
  };
}

export const archiveAt = (path: string): Pick<App, 'disk' | 'root'> => ({
  disk: confinedTo(resolve(path, '..'), asarDisk(resolve(path))),
  root: resolve(path),
});

export function manifestOf({ disk, root }: Pick<App, 'disk' | 'root'>): PackageJson {
  const file = join(root, 'package.json');
  if (!disk.kindOf(file)) throw new UserError(`There is no package.json in ${root}.`);
  try {
    return { ...(JSON.parse(disk.read(file)) as PackageJson) };
  } catch (error) {
    throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
  }
}

/** The file that `main` names. An error says why there is none. */
export function mainOf(app: Pick<Subject, 'disk' | 'root' | 'copiedFrom'>): string | UserError {
  const { disk, root } = app;
  const { main } = manifestOf(app);
  const path = join(root, typeof main === 'string' ? main : 'index.js');
  const [file] = [app.copiedFrom?.(path) ?? path, path].flatMap(
    (one) => createResolver(disk).resolve(one, join(root, 'package.json'), 'require').file ?? [],
  );
  if (file)
    return /(^[^.]*|\.[cm]?js)$/.test(file.slice(file.lastIndexOf(sep)))
      ? file
      : new UserError(
          `"main" is ${main}, which is not JavaScript. Build the app, and name the result with --entry.`,
        );
  if (typeof main !== 'string')
    return new UserError(`The package.json in ${root} has no "main". Name the entry with --entry.`);
  const twin = nearTwinOf(path, root, disk);
  return new UserError(
    `"main" is ${main}, which does not exist in ${root}. ${twin ? `There is ${pathFrom(root, twin)}.` : 'Build the app first.'}`,
  );
}

/** Where `main` is of no use, the first named entry takes its place. */
function entryAndNamed(subject: Subject, settings: Settings): [string, Named[]] {
  const named = namedIn(settings, subject.root, subject.disk);
  const main = mainOf(subject);
  if (typeof main === 'string') return [main, named.filter(({ file }) => file !== main)];
  const first = named.find(({ place }) => place === 'main');
  if (!first) throw main;
  return [first.file, named.filter((one) => one !== first)];
}

/** Paths in the outcome start at the app's root. Each of `ignore` is `rule` or `rule:file`, with `*` allowed. */
export function checkApp(
  subject: Subject,
  ignore: string[] = [],
  more: Partial<Settings> = {},
): Outcome {
  const { disk, root } = subject;
  const settings = settingsIn(manifestOf(subject), { ...more, ignore });
  const [entry, named] = entryAndNamed(subject, settings);
  const fromRoot = (path: string): string =>
    isAbsolute(path) ? pathFrom(root, path) : path.replaceAll(sep, '/');
  const checked = checkShipped({
    ...subject,
    isWhole: true,
    named,
    entries: [{ file: entry, place: 'main' }],
    authorOf: (path) => (isOfPackage(fromRoot(path)) ? 'package' : 'app'),
  });
  const [unshipped, severity = 'error'] = subject.checkShips?.(entry, entry) ?? [];
  const found: Problem[] = [
    ...(subject.problems ?? []),
    ...(unshipped
      ? [
          {
            file: entry,
            line: 1,
            column: 1,
            severity,
            rule: unshipped[0],
            message: unshipped[1],
            fix: unshipped[2],
          },
        ]
      : []),
    ...checked.problems,
    ...(subject.checkMain?.(checked.files.get('main') ?? new Set()) ?? []),
  ];

  const sourceFinder = createSourceFinder(disk);
  function atSource<At extends Position>(built: At): At {
    const at = sourceFinder(built);
    return { ...at, file: fromRoot(at.file) };
  }
  const isKept = (rule: string, built: Position): boolean =>
    [fromRoot(built.file), atSource(built).file].every((path) => !isSilenced(settings, rule, path));
  const bundleOf = (built: Position): string | undefined =>
    atSource(built).file === fromRoot(built.file) ? undefined : fromRoot(built.file);

  const kept = found.filter((one) => isKept(one.rule, one));
  const problems = folded(
    kept.map((built) => ({ ...atSource(built), bundle: bundleOf(built) })),
  ).map(({ bundle, related, ...problem }) => {
    const other = related && atSource(related);
    const remarks = [
      other && `${other.words} ${other.file}:${other.line}.`,
      bundle && `It was found in ${bundle}.`,
    ];
    return { ...problem, message: [problem.message, ...remarks].filter(Boolean).join(' ') };
  });
  const located = (loads: Open[]): Open[] =>
    loads.map((built) => {
      const bundle = bundleOf(built);
      return { ...atSource(built), what: built.what + (bundle ? `, in ${bundle}` : '') };
    });
  // A source map tells which loads are those of a bundled package.
  const isBundledIn = (one: Open): boolean =>
    bundleOf(one) !== undefined && isOfPackage(atSource(one).file);
  const own = checked.unfollowed.filter((one) => !isBundledIn(one));
  const unfollowed = own.filter((one) => isKept(NOT_FOLLOWED, one));
  return {
    ...checked,
    problems,
    unfollowed: located(unfollowed),
    answered: located(checked.answered),
    ofPackages: [
      ...checked.ofPackages.map((one) => ({ ...one, file: fromRoot(one.file) })),
      ...located(checked.unfollowed.filter(isBundledIn)),
    ],
    silenced: found.length - kept.length,
    silencedLoads: own.length - unfollowed.length,
    isStrict: settings.strict,
  };
}
