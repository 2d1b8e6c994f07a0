import type { Source } from '../ast/source.ts';
import type { Major } from '../runtime/features.ts';
import type { Place } from '../runtime/places.ts';
import type { Launch, LaunchSearch } from './launch.ts';
import { type Preloads, preloadsIn } from './preloads.ts';
import { processesIn } from './processes.ts';

const MAY_LAUNCH = /webPreferences|[pP]reload|Worker|fork|ELECTRON_RUN_AS_NODE/;

/** All launches in some files. */
export function findLaunches(files: Omit<LaunchSearch, 'reached'>): Preloads {
  const search = { ...files, reached: new Set<Launch['node']>() };
  const preloads = preloadsIn(search);
  return { ...preloads, launches: markShared([...preloads.launches, ...processesIn(search)]) };
}

/** Those of one file, as far as it can tell by itself. */
export const launchesIn = (source: Source, major: Major, root = ''): Launch[] =>
  MAY_LAUNCH.test(source.text) ? findLaunches({ sources: [source], major, root }).launches : [];

/** Marks those whose file is also started in another way, so that one of the two may never be. */
function markShared(launches: Launch[]): Launch[] {
  const places = new Map<string, Set<Place>>();
  for (const { text, placement } of launches.flatMap((launch) => launch.targets))
    places.set(text, new Set([...(places.get(text) ?? []), ...placement.sure]));
  return launches.map((launch) => ({
    ...launch,
    isShared: launch.targets.some(
      ({ text, trace }) =>
        (places.get(text)?.size ?? 0) > 1 && (launch.role === 'preload' || trace.mayBeTurnedAway),
    ),
  }));
}
