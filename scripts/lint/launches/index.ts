import type { Source } from '../syntax.ts';
import type { Major } from '../versions.ts';
import type { Launch, Survey } from './launch.ts';
import { type Preloads, preloadsIn } from './preloads.ts';
import { processesIn } from './processes.ts';

const MAY_LAUNCH = /webPreferences|[pP]reload|Worker|fork|ELECTRON_RUN_AS_NODE/;

/** All launches in some files. */
export function surveyed(files: Omit<Survey, 'reached'>): Preloads {
  const survey = { ...files, reached: new Set<Launch['node']>() };
  const preloads = preloadsIn(survey);
  return { ...preloads, launches: [...markShared(preloads.launches), ...processesIn(survey)] };
}

/** Those of one file, as far as it can tell by itself. */
export const launchesIn = (source: Source, major: Major, root = ''): Launch[] =>
  MAY_LAUNCH.test(source.text) ? surveyed({ sources: [source], major, root }).launches : [];

function markShared(launches: Launch[]): Launch[] {
  const targets = launches.flatMap((launch) => launch.targets);
  const given = new Set(
    targets.flatMap(({ text, placing }) => placing.sure.map((place) => place + text)),
  );
  const isShared = (text: string): boolean =>
    given.has(`preload${text}`) && given.has(`sandboxed preload${text}`);
  return launches.map((launch) => ({
    ...launch,
    isShared: launch.targets.some(({ text }) => isShared(text)),
  }));
}
