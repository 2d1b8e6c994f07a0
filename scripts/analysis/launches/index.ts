import type { Source } from '../ast/source.ts';
import type { Major } from '../runtime/features.ts';
import type { Place } from '../runtime/places.ts';
import type { Launch, LaunchSearch } from './launch.ts';
import { type Preloads, preloadsIn } from './preloads.ts';
import { processesIn } from './processes.ts';

const MAY_LAUNCH = /webPreferences|[pP]reload|Worker|fork|ELECTRON_RUN_AS_NODE/;

export function findLaunches(files: Omit<LaunchSearch, 'reached'>): Preloads {
  const search = { ...files, reached: new Set<Launch['node']>() };
  const preloads = preloadsIn(search);
  return { ...preloads, launches: markShared([...preloads.launches, ...processesIn(search)]) };
}

/** The launches of one file, found without following values through the rest of the app. */
export const launchesIn = (source: Source, major: Major, root = ''): Launch[] =>
  MAY_LAUNCH.test(source.text) ? findLaunches({ sources: [source], major, root }).launches : [];

/** Marks launches whose file also runs in another place, since one of the two may never happen. */
function markShared(launches: Launch[]): Launch[] {
  const places = new Map<string, Set<Place>>();
  for (const { text, placement } of launches.flatMap((launch) => launch.targets))
    places.set(text, new Set([...(places.get(text) ?? []), ...placement.sure]));
  return launches.map((launch) => ({
    ...launch,
    isShared: launch.targets.some(
      ({ text, trace }) =>
        (places.get(text)?.size ?? 0) > 1 && (launch.role === 'preload' || trace.mayBeFilteredOut),
    ),
  }));
}
