// Guesses a preload or the real entry from the scripts that nothing is seen to load.
import type { Reach } from '../../analysis/ast/reach.ts';
import { UNKNOWN, WORKING_FOLDER } from '../../analysis/values/strings.ts';
import { pathFrom } from '../../lib/paths.ts';
import { type App, type UnfollowedLoad, roleOf } from './app.ts';
import type { Reader } from './reader.ts';
import { nearest, shippedFilesOf, unloadedUsing } from './unreferenced-scripts.ts';
import type { Walker } from './walk.ts';

/** Whether a file can be the one that an unfollowed load loads. */
export function fits(file: string, { path = UNKNOWN }: UnfollowedLoad): boolean {
  const end = path
    .replace(WORKING_FOLDER, UNKNOWN)
    .replace(new RegExp(`.*${UNKNOWN}`, 's'), '')
    .replaceAll('\\', '/')
    .replace(/^\/?(\.\.?\/)+/, '/');
  return [file, file.replace(/(\/index)?\.[cm]?js$/, '')].some((one) =>
    one.replaceAll('\\', '/').endsWith(end),
  );
}

const loadedBy = ({ files, unfollowed }: Walker): Set<string> =>
  new Set([
    ...[...files.values()].flatMap((each) => [...each]),
    ...[...unfollowed.keys()].filter((key) => typeof key === 'string'),
  ]);

/** A candidate is certain if it is the only one, and either the path points to it or the app has no other preload. */
export function inferredPreloads(
  app: App,
  reader: Reader,
  walker: Walker,
  loads: UnfollowedLoad[],
): [string, Reach][] {
  const [entry] = app.entries;
  const unresolved = loads.filter(({ path }) => !path || !reader.disk.kindOf(path));
  if (unresolved.length === 0 || !entry) return [];
  const unloaded = unloadedUsing(
    ['contextBridge', 'ipcRenderer'],
    shippedFilesOf(app),
    loadedBy(walker),
    reader,
  );
  const fitting = nearest(
    unloaded.filter((file) => unresolved.some((load) => fits(file, load))),
    entry.file,
    app.root,
  );
  // Among several, one that only uses ipcRenderer is more likely a part of a page that has Node.
  const looksLikePreload = (file: string): boolean =>
    /preload/i.test(pathFrom(app.root, file)) || reader.disk.read(file).includes('contextBridge');
  const files = fitting.length > 1 ? fitting.filter(looksLikePreload) : fitting;
  const hasOther = [...walker.started.values()].some(({ place }) => roleOf(place) === 'preload');
  const isPointedTo = unresolved.some(({ path = UNKNOWN }) =>
    /[^/\\]{2}\.[cm]?js$/.test(path.split(UNKNOWN).at(-1) ?? ''),
  );
  const isBuilt = (file: string): boolean =>
    nearest([file, entry.file], entry.file, app.root).includes(file);
  return files.map((file) => [
    file,
    files.length === 1 && isBuilt(file) && (isPointedTo || !hasOther) ? 'always' : 'conditional',
  ]);
}

/** An entry that never meets Electron is likely a library's, with the app's own beside it. */
export function questionTheEntry(app: App, reader: Reader, walker: Walker): void {
  const [entry] = app.entries;
  const ofMain = [...(walker.files.get('main') ?? [])];
  if (
    !entry ||
    ofMain.length === 0 ||
    ofMain.some((file) => /["'`]electron\b/.test(reader.disk.read(file)))
  )
    return;
  const [other] = unloadedUsing(['app'], shippedFilesOf(app), loadedBy(walker), reader);
  if (!other) return;
  const what = `nothing that this entry loads uses Electron, while ${pathFrom(app.root, other)} does`;
  walker.unfollowed.set('entry', [
    { file: entry.file, line: 1, column: 1, what, role: 'entry', path: other },
  ]);
}
