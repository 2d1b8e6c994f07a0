// The loads whose paths take the whole app to work out.
import { dirname } from 'node:path';
import { findLaunches } from '../../analysis/launches/index.ts';
import type { Preloads } from '../../analysis/launches/preloads.ts';
import { allLoadsOf } from '../../analysis/loads/loads.ts';
import type { AppScope } from '../../analysis/values/execution-trace.ts';
import type { App } from './app.ts';
import type { Reader } from './reader.ts';
import { isComputed, type Walker } from './walk.ts';

const MAX_ROUNDS = 12;

/** A newly found file may pass a path to a load that is already known, so this repeats until no file is new. */
export function followComputed(app: App, reader: Reader, walker: Walker): Preloads {
  const { root, major, resources = dirname(root) } = app;
  const countSites = (): number => [...walker.sites.values()].flat().length;
  for (let round = 1; ; round++) {
    walker.drain();
    const known = countSites();
    const sources = [...walker.sites.keys()];
    const scope: AppScope = {
      sources,
      resources,
      stepsTaken: 0,
      resolve: (...request) => reader.resolver.resolve(...request).file,
    };
    for (const [source, sites] of walker.sites)
      for (const load of allLoadsOf(source).filter(isComputed))
        for (const site of sites) walker.followLoad(load, site, scope);
    walker.drain();
    // More of main may overrule a window's settings, so launches wait for it.
    if (countSites() > known && round < MAX_ROUNDS / 2) continue;

    const found = findLaunches({ sources, root, major, app: { ...scope, stepsTaken: 0 } });
    for (const launch of found.launches)
      for (const site of walker.sites.get(launch.source) ?? [])
        walker.followLoad(launch, site, scope);
    walker.drain();
    if (countSites() === known) return found;
    if (round < MAX_ROUNDS) continue;
    for (const { path: file } of [...walker.sites.keys()].slice(sources.length)) {
      const what = `its own loads were not followed, since it lies behind more than ${MAX_ROUNDS} computed ones`;
      walker.unfollowed.set(file, [{ file, line: 1, column: 1, what }]);
    }
    return found;
  }
}
