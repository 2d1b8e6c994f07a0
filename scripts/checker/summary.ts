// What was checked, and what was not.
import type { Place } from '../analysis/runtime/places.ts';
import { isKnown } from '../analysis/values/strings.ts';
import { isError } from '../diagnostics/diagnostic.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { pathFrom } from '../lib/paths.ts';
import type { UnfollowedLoad, Started } from './engine/app.ts';
import type { Outcome, Subject } from './engine/check-app.ts';
import { NOT_FOLLOWED, SETTINGS_KEY } from './engine/settings.ts';

const MAX_LISTED = 30;
const MAX_PACKAGES = 8;
const TITLES: Partial<Record<Place, string>> = {
  main: 'Entry',
  preload: 'Preload, unsandboxed',
  'sandboxed preload': 'Preload, sandboxed',
  worker: 'Worker',
  utility: 'Utility process',
  child: 'Child process',
};
const REMARKS: Record<Started['how'], string> = {
  found: '',
  named: ' (named)',
  inferred: ' (inferred: it uses contextBridge or ipcRenderer, and nothing else loads it)',
};

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

export function summarize(outcome: Outcome, subject: Subject): string[] {
  const { diagnostics, files, started, silenced } = outcome;
  const { root, major, version, notes = [] } = subject;
  const errors = diagnostics.filter(isError).length;
  const places = [...files].map(([place, read]) => `${count(read.size, 'file')} (${place})`);
  const electron = major
    ? `Electron ${version ?? major}`
    : 'an unknown Electron; name it with --electron';
  return [
    ...notes,
    `Checked ${places.join(', ') || 'no file'}, for ${electron}.`,
    ...started.map(
      ({ file, place, how, isUnsettled }) =>
        `  ${isUnsettled ? 'Preload, sandboxed or not' : TITLES[place]}: ${pathFrom(root, file)}${REMARKS[how]}`,
    ),
    ...describeLoads(outcome, root),
    `${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}${silenced > 0 ? `, ${silenced} silenced` : ''}.`,
  ];
}

function describeLoads(outcome: Outcome, root: string): string[] {
  const { answered, ofPackages, silencedLoads } = outcome;
  const unfollowed = eachOnce(outcome.unfollowed);
  const lines = [
    ...listed('Could not follow', unfollowed, (load) => [
      placeOf(load),
      `      ${lineToAdd(load, outcome, root)}`,
    ]),
    ...listed('The files that were named stand for', eachOnce(answered), (load) => [placeOf(load)]),
    ...(silencedLoads > 0
      ? [`Left out ${count(silencedLoads, 'load')} that could not be followed, as asked.`]
      : []),
  ];
  if (ofPackages.length === 0) return lines.length > 0 ? lines : ['Followed every load.'];

  const names = [
    ...new Set(
      ofPackages.map(({ file }) => packageNameOf(file.split('node_modules/').at(-1) ?? '')),
    ),
  ];
  const some =
    names.slice(0, MAX_PACKAGES).join(', ') + (names.length > MAX_PACKAGES ? ' and others' : '');
  const unread = ofPackages.filter(({ role }) => !role).map(placeOf);
  return [
    ...(lines.length > 0 ? lines : ['Followed the loads in the app’s own files.']),
    `Did not follow ${count(eachOnce(ofPackages).length, 'load')} inside packages: ${some}.`,
    ...unread,
  ];
}

const placeOf = ({ file, line, what }: UnfollowedLoad): string => `  ${file}:${line}: ${what}`;

export const eachOnce = (loads: UnfollowedLoad[]): UnfollowedLoad[] => [
  ...new Map(loads.map((one) => [one.missingPackage ?? placeOf(one), one])).values(),
];

function listed(
  heading: string,
  loads: UnfollowedLoad[],
  describe: (load: UnfollowedLoad) => string[],
): string[] {
  if (loads.length === 0) return [];
  // A file or a preload that was not checked matters more than an import.
  const isImport = ({ role }: UnfollowedLoad): number => Number(role === 'entry');
  const shown = loads.toSorted((a, b) => isImport(a) - isImport(b)).slice(0, MAX_LISTED);
  return [
    `${heading} ${count(loads.length, 'load')}:`,
    ...shown.flatMap(describe),
    ...(loads.length > shown.length ? [`  and ${loads.length - shown.length} more`] : []),
  ];
}

/** How the user can name the file, or else accept that it is not checked. */
export function lineToAdd(load: UnfollowedLoad, { started }: Outcome, root: string): string {
  const inManifest = (key: string, value: string): string =>
    `add to package.json: "${SETTINGS_KEY}": { "${key}": [${JSON.stringify(value)}] }`;
  const { role, path = '', placement } = load;
  if (load.missingPackage) return 'Install the app’s packages.';
  if (!role) return `To accept that, ${inManifest('ignore', `${NOT_FOLLOWED}:${load.file}`)}`;

  const inferred = started.filter(({ how }) => how === 'inferred' && role === 'preload');
  const known =
    path.startsWith(root) && isKnown(path) ? path : inferred.length === 1 && inferred[0]?.file;
  const [place] = placement?.isUnknown ? [] : (placement?.sure ?? []);
  const ofPreload = place === 'preload' ? ':unsandboxed' : ':sandboxed';
  const kind = role === 'preload' ? ofPreload : role === 'entry' ? '' : `:${role}`;
  const key = role === 'preload' ? 'preload' : 'entry';
  const value = (known ? pathFrom(root, known) : 'FILE') + kind;
  return `Pass --${key} ${value}${role === 'preload' && !place ? ' (or :unsandboxed)' : ''}, or ${inManifest(key, value)}`;
}
