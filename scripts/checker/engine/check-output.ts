// The one engine behind the build, the packaging and electron-esm-check. It starts at an app's
// entries, loads nothing, and follows what Electron would load.
import type { Disk } from '../../analysis/resolve/disk.ts';
import type { Major } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Problem } from '../../diagnostics/diagnostic.ts';
import type { Context } from '../rules/no-commonjs-globals.ts';
import { checkSchemes } from '../rules/ready-deadlock.ts';
import { followTheRest, keyOf, type Named } from './follow-named-files.ts';
import type { Shipping } from './look-up-import.ts';
import { createReader } from './reader.ts';
import { createWalker, type Open, type Started } from './walk.ts';

export interface App extends Shipping {
  disk: Disk;
  major: Major;
  /** The whole version, where it is known. */
  version?: string;
  entries: { file: string; place: Place; isLazy?: boolean }[];
  /** All its files are built JavaScript, as they are not yet while a build checks main. */
  isWhole?: boolean;
  /** Further files, which the user says that it loads. */
  named?: Named[];
  /** For a file in which the build already knows that nothing is wrong: what it imports. */
  importsIfPlain?: (file: string, place: Place) => string[] | undefined;
  /** Undefined for a file that is not to be looked into. */
  authorOf: (file: string) => Context['author'] | undefined;
}

export interface Checked {
  problems: Problem[];
  /** The files that were read, by the place that they run in. */
  files: Map<Place, Set<string>>;
  /** The entry, and each preload, worker and child. */
  started: Started[];
  /** The app's loads whose file is known only at run time, and the files that could not be read. */
  unfollowed: Open[];
  /** Those that are taken to load a named file. */
  answered: Open[];
  /** Those in packages. */
  ofPackages: Open[];
}

export function checkShipped(app: App): Checked {
  const reader = createReader(app);
  const walker = createWalker(app, reader);
  for (const { file, place, isLazy } of app.entries)
    walker.start({ file, place, reach: 'always', atStartUp: place === 'main' && !isLazy }, 'found');
  walker.drain();
  const answered =
    app.isWhole || walker.sites.size > 0 ? followTheRest(app, reader, walker) : new Set();
  checkSchemes(walker.shared.registrations);

  const open = [...walker.open.values()].flat();
  const own = open.filter(({ isOfPackage }) => !isOfPackage);
  return {
    problems: distinct(walker.shared.problems),
    files: walker.files,
    started: [...walker.started.values()],
    unfollowed: own.filter((one) => !answered.has(keyOf(one))),
    answered: own.filter((one) => answered.has(keyOf(one))),
    ofPackages: open.filter(({ isOfPackage }) => isOfPackage),
  };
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
