// Whether a preload runs in the sandbox.
import { callsOf } from '../ast/nodes.ts';
import { reachOf } from '../ast/reach.ts';
import { has } from '../runtime/features.ts';
import type { Place } from '../runtime/places.ts';
import { decided, truthsOfValue } from '../values/branches.ts';
import { choicesOf } from '../values/choices.ts';
import { propertyChoices } from '../values/properties.ts';
import { type Choice, isNullish, marked, type Way } from '../values/trace.ts';
import { type Placing, surely, type Survey } from './launch.ts';

interface Setting {
  value: boolean | 'unset' | 'unknown';
  way: Way;
}

export const UNKNOWN_PLACING: Placing = { sure: [], possible: [], isUnknown: true };

export function settingsOf(preferences: Choice, name: string): Setting[] {
  return propertyChoices(preferences, name, choicesOf).flatMap((choice): Setting[] => {
    if (choice.isPlaceholder) return [];
    if (isNullish(choice)) return [{ value: 'unset', way: choice.way }];
    return truthsOfValue(choice, choicesOf).flatMap((truth): Setting[] =>
      truth.holds === undefined
        ? [{ value: 'unknown', way: truth.way }]
        : decided(truth).map(({ holds, way }) => ({ value: holds, way })),
    );
  });
}

/** The sandbox is on unless the window turns it off, or asks for Node. */
export function placingBy(preferences: Choice, { major }: Survey): Placing {
  const start = marked(preferences, { isAlternative: false });
  const unlessNode = (name: string, settings: Setting[]): Setting[] =>
    settings.flatMap((setting) => {
      if (setting.value !== 'unset') return [setting];
      return settingsOf({ ...start, way: setting.way }, name).map(({ value, way }) => ({
        value: value === true ? false : value === false ? 'unset' : value,
        way,
      }));
    });
  const all = unlessNode(
    'nodeIntegrationInWorker',
    unlessNode('nodeIntegration', settingsOf(start, 'sandbox')),
  );
  const shipped = all.filter(({ way }) => !way.isForDevelopment);
  const settings = shipped.length > 0 ? shipped : all;

  const isOnByDefault = has(major, 'sandbox by default') !== false;
  const placeOf = ({ value }: Setting): Place[] => {
    if (value === 'unknown') return [];
    return [(value === 'unset' ? isOnByDefault : value) ? 'sandboxed preload' : 'preload'];
  };
  const isUnknown = settings.length === 0 || settings.some(({ value }) => value === 'unknown');
  const places = [...new Set(settings.flatMap(placeOf))];
  if (places.length === 1 && !isUnknown) return { sure: places, possible: [] };
  const sure = [...new Set(settings.filter(({ way }) => !way.isAlternative).flatMap(placeOf))];
  return { sure, possible: places.filter((place) => !sure.includes(place)), isUnknown };
}

/** For a preload that any of several windows may get. */
export function commonPlacing(placings: Placing[]): Placing {
  const places = new Set(placings.flatMap(({ sure, possible }) => [...sure, ...possible]));
  const isUnknown = placings.some((one) => one.isUnknown);
  const [only = 'sandboxed preload'] = places;
  return places.size <= 1 && !isUnknown
    ? surely(only)
    : { ...UNKNOWN_PLACING, possible: [...places] };
}

/** `app.enableSandbox()` overrules every window. Returns what becomes of a window's own setting. */
export function overruling({ sources }: Survey): (placing: Placing) => Placing {
  const reaches = sources.flatMap((source) =>
    callsOf(source, 'enableSandbox').map((call) => reachOf(source, call)),
  );
  if (reaches.includes('always') || reaches.includes('called'))
    return () => surely('sandboxed preload');
  return (placing) =>
    reaches.length === 0 || !placing.sure.includes('preload')
      ? placing
      : { ...placing, sure: [], possible: ['preload', 'sandboxed preload'] };
}
