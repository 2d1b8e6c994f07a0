// What the code does not tell: the files that the user names, and the preloads that can be inferred.
import type { Reach } from '../../analysis/ast/reach.ts';
import { locate } from '../../analysis/ast/source.ts';
import { type Placing, surely } from '../../analysis/launches/launch.ts';
import type { Preloads } from '../../analysis/launches/preloads.ts';
import { commonPlacing } from '../../analysis/launches/sandbox.ts';
import { type App, type Named, type Open, roleOf, type Started } from './app.ts';
import { followComputed } from './follow-computed.ts';
import { visitsOf } from './follow-launch.ts';
import { doubtTheEntry, fits, inferredPreloads } from './inferred-preloads.ts';
import type { Reader } from './reader.ts';
import { shippedFilesOf, webviewPreloadsIn } from './unreferenced-scripts.ts';
import type { Walker } from './walk.ts';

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
