// A whole app, from the `main` of its package.json: what the packaging and electron-esm-check run.
import { isAbsolute, sep } from 'node:path';
import { createSourceFinder } from '../../analysis/resolve/source-finder.ts';
import type { Located, Position } from '../../diagnostics/diagnostic.ts';
import { isOfPackage, pathFrom } from '../../lib/paths.ts';
import { mainOf, manifestOf } from './app-folder.ts';
import type { App, Named, UnfollowedLoad, Shipping } from './app.ts';
import { type Checked, checkShipped } from './check-output.ts';
import { foldByCause } from './fold.ts';
import { isSilenced, namedIn, NOT_FOLLOWED, type Settings, settingsIn } from './settings.ts';

export interface Subject extends Shipping, Pick<App, 'disk' | 'major' | 'version'> {
  /** A further check of the files that main loads. */
  checkMain?: (files: Set<string>) => Located[];
  /** The same, for the files of all processes and threads. */
  checkAll?: (files: string[]) => Located[];
  /** What is wrong with the packager's own settings. */
  diagnostics?: Located[];
  /** What was taken from those settings, or could not be. */
  notes?: string[];
}

export interface Outcome extends Checked {
  silenced: number;
  silencedLoads: number;
  isStrict: boolean;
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

/** The paths in the outcome start at the app's root. Each item of `ignore` is `rule` or `rule:file`, with `*` allowed. */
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
    isFullyBuilt: true,
    named,
    entries: [{ file: entry, place: 'main' }],
    authorOf: (path) => (isOfPackage(fromRoot(path)) ? 'package' : 'app'),
  });
  const unshipped = subject.checkShips?.(entry, entry);
  const found: Located[] = [
    ...(subject.diagnostics ?? []),
    ...(unshipped ? [{ ...unshipped, at: { file: entry, line: 1, column: 1 } }] : []),
    ...checked.diagnostics,
    ...(subject.checkMain?.(checked.files.get('main') ?? new Set()) ?? []),
    ...(subject.checkAll?.([...checked.files.values()].flatMap((files) => [...files])) ?? []),
  ];

  const sourceFinder = createSourceFinder(disk);
  function atSource<At extends Position>(built: At): At {
    const at = sourceFinder(built);
    return { ...at, file: fromRoot(at.file) };
  }
  const isReported = (rule: string, built: Position): boolean =>
    [fromRoot(built.file), atSource(built).file].every((path) => !isSilenced(settings, rule, path));
  const bundleOf = (built: Position): string | undefined =>
    atSource(built).file === fromRoot(built.file) ? undefined : fromRoot(built.file);

  const reported = found.filter(({ rule, code, at }) => isReported(rule ?? code, at));
  const diagnostics = foldByCause(
    reported.map(({ related, ...one }) => ({
      ...one,
      at: atSource(one.at),
      bundle: bundleOf(one.at),
      importChain: one.importChain?.map(fromRoot),
      related: related && { ...related, at: atSource(related.at) },
    })),
  );
  const located = (loads: UnfollowedLoad[]): UnfollowedLoad[] =>
    loads.map((built) => {
      const bundle = bundleOf(built);
      return { ...atSource(built), what: built.what + (bundle ? `, in ${bundle}` : '') };
    });
  // A source map tells which loads are those of a bundled package.
  const isBundledIn = (one: UnfollowedLoad): boolean =>
    bundleOf(one) !== undefined && isOfPackage(atSource(one).file);
  const own = checked.unfollowed.filter((one) => !isBundledIn(one));
  const unfollowed = own.filter((one) => isReported(NOT_FOLLOWED, one));
  return {
    ...checked,
    diagnostics,
    unfollowed: located(unfollowed),
    answered: located(checked.answered),
    ofPackages: [
      ...checked.ofPackages.map((one) => ({ ...one, file: fromRoot(one.file) })),
      ...located(checked.unfollowed.filter(isBundledIn)),
    ],
    silenced: found.length - reported.length,
    silencedLoads: own.length - unfollowed.length,
    isStrict: settings.strict,
  };
}
