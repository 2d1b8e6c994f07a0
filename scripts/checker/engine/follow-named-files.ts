// The last part of the walk: the files that the user names, and the preloads that only pages name.
import type { Reach } from '../../analysis/ast/reach.ts';
import { locate } from '../../analysis/ast/source.ts';
import { type Placement, certainlyIn } from '../../analysis/launches/launch.ts';
import type { Preloads } from '../../analysis/launches/preloads.ts';
import { commonPlacement } from '../../analysis/launches/sandbox.ts';
import { type App, type Named, type UnfollowedLoad, roleOf, type Started } from './app.ts';
import { followComputed } from './follow-computed.ts';
import { visitsOf } from './follow-launch.ts';
import { questionTheEntry, fits, inferredPreloads } from './inferred-preloads.ts';
import type { Reader } from './reader.ts';
import { shippedFilesOf, webviewPreloadsIn } from './unreferenced-scripts.ts';
import type { Walker } from './walk.ts';

/**
 * Follows the computed loads, and then starts the named files and the inferred preloads. Returns the
 * keys of the unfollowed loads that are taken to load a named file.
 */
export function followNamedAndInferred(app: App, reader: Reader, walker: Walker): Set<string> {
  const unfollowedNow = (): UnfollowedLoad[] =>
    [...walker.unfollowed.values()].flat().filter(({ isOfPackage }) => !isOfPackage);
  const named = app.named ?? [];
  let preloads = followComputed(app, reader, walker);
  // A named entry does not answer the loads in itself.
  const ofMain = new Set(unfollowedNow().map(keyOf));
  const isAnswerTo = (load: UnfollowedLoad, { file, place }: Named): boolean =>
    load.role === (place ? roleOf(place) : 'preload') &&
    fits(file, load) &&
    (place !== 'main' || ofMain.has(keyOf(load)));

  for (const one of named) {
    const { file, place } = one;
    // A named entry that main does not load is where some build of the app starts.
    const atStartUp =
      place === 'main' && !unfollowedNow().some((load) => load.from && isAnswerTo(load, one));
    if (place && roleOf(place) !== 'preload')
      walker.start({ file, place, reach: 'always', atStartUp }, 'named');
  }
  if (named.length > 0) preloads = followComputed(app, reader, walker);
  const ofPages = followWebviews(app, reader, walker, preloads);

  function startPreload(
    file: string,
    placement: Placement,
    reach: Reach,
    how: Started['how'],
  ): void {
    for (const next of visitsOf(file, placement, reach, reader))
      walker.start({ ...next, place: next.place ?? 'preload' }, how);
  }
  function placementFor(file: string): Placement {
    const placements = unfollowedNow().flatMap((load) =>
      load.role === 'preload' && load.placement && fits(file, load) ? [load.placement] : [],
    );
    return placements.length > 0 ? commonPlacement(placements) : preloads.usual;
  }
  for (const { file, place } of named)
    if (!place || roleOf(place) === 'preload')
      startPreload(file, place ? certainlyIn(place) : placementFor(file), 'always', 'named');
  for (const file of ofPages)
    startPreload(file, preloads.webviews?.placement ?? preloads.usual, 'always', 'found');
  walker.drain();

  const isAnswered = (load: UnfollowedLoad): boolean => named.some((one) => isAnswerTo(load, one));
  const unanswered = unfollowedNow().filter(
    (load) => load.placement && load.role === 'preload' && !isAnswered(load),
  );
  for (const [file, reach] of inferredPreloads(app, reader, walker, unanswered))
    startPreload(file, placementFor(file), reach, 'inferred');
  if ([...walker.started.values()].some(({ how }) => how !== 'found') || ofPages.length > 0)
    followComputed(app, reader, walker);
  questionTheEntry(app, reader, walker);
  return new Set(unfollowedNow().filter(isAnswered).map(keyOf));
}

export const keyOf = ({ file, line, column, what, path }: UnfollowedLoad): string =>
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
  const load: UnfollowedLoad = {
    file: source.path,
    ...locate(source, node.start),
    what: 'a page can give its webviews any preload',
    role: 'preload',
    placement: webviews.placement,
  };
  if (files.length === 0) walker.unfollowed.set('webviews', [load]);
  return files;
}
