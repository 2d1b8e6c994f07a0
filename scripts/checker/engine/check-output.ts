// Checks built files as Electron would load them. It starts at an app's entries, and runs nothing.
import type { Place } from '../../analysis/runtime/places.ts';
import { distinct, type Located } from '../../diagnostics/diagnostic.ts';
import type { App, UnfollowedLoad, Started } from './app.ts';
import { followNamedAndInferred, keyOf } from './follow-named-files.ts';
import { createReader } from './reader.ts';
import { ALL_RULES } from './run-rules.ts';
import { createWalker } from './walk.ts';

export interface Checked {
  diagnostics: Located[];
  /** The files that were read, by the place that they run in. */
  files: Map<Place, Set<string>>;
  /** The entry, and each preload, worker and child. */
  started: Started[];
  /** The app's loads whose file is known only at run time, and the files that could not be read. */
  unfollowed: UnfollowedLoad[];
  /** The loads that are taken to load a file that the user has named. */
  answered: UnfollowedLoad[];
  /** The unfollowed loads inside packages. */
  ofPackages: UnfollowedLoad[];
}

export function checkShipped(app: App): Checked {
  const reader = createReader(app);
  const walker = createWalker(app, reader);
  for (const { file, place, isLazy } of app.entries)
    walker.start({ file, place, reach: 'always', atStartUp: place === 'main' && !isLazy }, 'found');
  walker.drain();
  const answered =
    app.isFullyBuilt || walker.sites.size > 0
      ? followNamedAndInferred(app, reader, walker)
      : new Set();
  for (const rule of ALL_RULES) rule.checkApp?.(walker.shared.checked);

  const loads = [...walker.unfollowed.values()].flat();
  const own = loads.filter(({ isOfPackage }) => !isOfPackage);
  return {
    diagnostics: distinct(walker.shared.diagnostics),
    files: walker.files,
    started: [...walker.started.values()],
    unfollowed: own.filter((one) => !answered.has(keyOf(one))),
    answered: own.filter((one) => answered.has(keyOf(one))),
    ofPackages: loads.filter(({ isOfPackage }) => isOfPackage),
  };
}
