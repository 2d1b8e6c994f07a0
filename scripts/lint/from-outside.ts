// What the code does not tell: the files that the user names, and the preloads that can be inferred.
import { visitsOf } from './follow.ts';
import { type Placing, surely } from './launches/launch.ts';
import type { Preloads } from './launches/preloads.ts';
import { commonPlacing } from './launches/sandbox.ts';
import { pathFrom } from './missing.ts';
import type { Place } from './places.ts';
import type { Reach } from './reach.ts';
import type { Reader } from './reader.ts';
import type { App } from './shipped.ts';
import { locate } from './syntax.ts';
import { nearest, shippedFilesOf, unloadedUsing, webviewPreloadsIn } from './unloaded.ts';
import { UNKNOWN, WORKING_FOLDER } from './values.ts';
import { type Open, roleOf, type Started, type Walker } from './walk.ts';
import { followComputed } from './whole.ts';

/** A preload may be named with no place, and then has that of its window. */
export interface Named {
  file: string;
  place?: Place;
}

/** Whether a file can be the one that an open load loads. */
function fits(file: string, { path = UNKNOWN }: Open): boolean {
  const end = path
    .replace(WORKING_FOLDER, UNKNOWN)
    .replace(new RegExp(`.*${UNKNOWN}`, 's'), '')
    .replaceAll('\\', '/')
    .replace(/^\/?(\.\.?\/)+/, '/');
  return [file, file.replace(/(\/index)?\.[cm]?js$/, '')].some((one) =>
    one.replaceAll('\\', '/').endsWith(end),
  );
}

/** Follows all that can be, and then the rest as far as it goes. Returns the loads that a named file answers. */
export function followTheRest(app: App, reader: Reader, walker: Walker): Set<string> {
  const openNow = (): Open[] =>
    [...walker.open.values()].flat().filter(({ isOfPackage }) => !isOfPackage);
  const named = app.named ?? [];
  let preloads = followComputed(app, reader, walker);
  // A named entry does not answer the loads in itself.
  const ofMain = new Set(openNow().map(keyOf));
  const isAnswerTo = (open: Open, { file, place }: Named): boolean =>
    open.role === (place ? roleOf(place) : 'preload') &&
    fits(file, open) &&
    (place !== 'main' || ofMain.has(keyOf(open)));

  for (const one of named) {
    const { file, place } = one;
    // One that main does not load is where some build of the app starts.
    const atStartUp =
      place === 'main' && !openNow().some((open) => open.from && isAnswerTo(open, one));
    if (place && roleOf(place) !== 'preload')
      walker.start({ file, place, reach: 'always', atStartUp }, 'named');
  }
  if (named.length > 0) preloads = followComputed(app, reader, walker);
  const ofPages = followWebviews(app, reader, walker, preloads);

  function startPreload(file: string, placing: Placing, reach: Reach, how: Started['how']): void {
    for (const next of visitsOf(file, placing, reach, reader))
      walker.start({ ...next, place: next.place ?? 'preload' }, how);
  }
  function placingFor(file: string): Placing {
    const placings = openNow().flatMap((open) =>
      open.role === 'preload' && open.placing && fits(file, open) ? [open.placing] : [],
    );
    return placings.length > 0 ? commonPlacing(placings) : preloads.usual;
  }
  for (const { file, place } of named)
    if (!place || roleOf(place) === 'preload')
      startPreload(file, place ? surely(place) : placingFor(file), 'always', 'named');
  for (const file of ofPages)
    startPreload(file, preloads.webviews?.placing ?? preloads.usual, 'always', 'found');
  walker.drain();

  const isAnswered = (open: Open): boolean => named.some((one) => isAnswerTo(open, one));
  const unanswered = openNow().filter(
    (open) => open.placing && open.role === 'preload' && !isAnswered(open),
  );
  for (const [file, reach] of inferredPreloads(app, reader, walker, unanswered))
    startPreload(file, placingFor(file), reach, 'inferred');
  if ([...walker.started.values()].some(({ how }) => how !== 'found') || ofPages.length > 0)
    followComputed(app, reader, walker);
  doubtTheEntry(app, reader, walker);
  return new Set(openNow().filter(isAnswered).map(keyOf));
}

export const keyOf = ({ file, line, column, what, path }: Open): string =>
  [file, line, column, what, path].join();

const loadedBy = ({ files, open }: Walker): Set<string> =>
  new Set([
    ...[...files.values()].flatMap((each) => [...each]),
    ...[...open.keys()].filter((key) => typeof key === 'string'),
  ]);

/** Returns the preloads that pages name in their HTML. If there is none, their scripts may still name one. */
function followWebviews(
  app: App,
  reader: Reader,
  walker: Walker,
  { webviews }: Preloads,
): string[] {
  if (!webviews) return [];
  const files = webviewPreloadsIn(shippedFilesOf(app), reader);
  const { source, node } = webviews.site;
  const open: Open = {
    file: source.path,
    ...locate(source, node.start),
    what: 'a page can give its webviews any preload',
    role: 'preload',
    placing: webviews.placing,
  };
  if (files.length === 0) walker.open.set('webviews', [open]);
  return files;
}

/** With how sure each is: a lone one that the path points to, or in an app with no other, is taken for certain. */
function inferredPreloads(
  app: App,
  reader: Reader,
  walker: Walker,
  loads: Open[],
): [string, Reach][] {
  const [entry] = app.entries;
  const wanted = loads.filter(({ path }) => !path || !reader.disk.kindOf(path));
  if (wanted.length === 0 || !entry) return [];
  const unloaded = unloadedUsing(
    ['contextBridge', 'ipcRenderer'],
    shippedFilesOf(app),
    loadedBy(walker),
    reader,
  );
  const fitting = nearest(
    unloaded.filter((file) => wanted.some((open) => fits(file, open))),
    entry.file,
    app.root,
  );
  // Among several, one that only uses ipcRenderer is more likely a part of a page that has Node.
  const looksLikePreload = (file: string): boolean =>
    /preload/i.test(pathFrom(app.root, file)) || reader.disk.read(file).includes('contextBridge');
  const files = fitting.length > 1 ? fitting.filter(looksLikePreload) : fitting;
  const hasOther = [...walker.started.values()].some(({ place }) => roleOf(place) === 'preload');
  const isPointedTo = wanted.some(({ path = UNKNOWN }) =>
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
function doubtTheEntry(app: App, reader: Reader, walker: Walker): void {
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
  walker.open.set('entry', [
    { file: entry.file, line: 1, column: 1, what, role: 'entry', path: other },
  ]);
}
