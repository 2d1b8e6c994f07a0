// Whether a preload runs in the sandbox.
import { callsOf } from '../ast/nodes.ts';
import { reachOf } from '../ast/reach.ts';
import { has } from '../runtime/features.ts';
import type { Place } from '../runtime/places.ts';
import { splitOutcomes, truthsOfValue } from '../values/branches.ts';
import { choicesOf } from '../values/choices.ts';
import { type Choice, isNullish, withTraceFlags, type Trace } from '../values/execution-trace.ts';
import { propertyChoices } from '../values/properties.ts';
import { type LaunchSearch, type Placement, certainlyIn } from './launch.ts';

interface Setting {
  value: boolean | 'unset' | 'unknown';
  trace: Trace;
}

export const UNKNOWN_PLACEMENT: Placement = { sure: [], possible: [], isUnknown: true };

export function settingsOf(preferences: Choice, name: string): Setting[] {
  return propertyChoices(preferences, name, choicesOf).flatMap((choice): Setting[] => {
    if (choice.isPlaceholder) return [];
    if (isNullish(choice)) return [{ value: 'unset', trace: choice.trace }];
    return truthsOfValue(choice, choicesOf).flatMap((truth): Setting[] =>
      truth.holds === undefined
        ? [{ value: 'unknown', trace: truth.trace }]
        : splitOutcomes(truth).map(({ holds, trace }) => ({ value: holds, trace })),
    );
  });
}

/** The sandbox is on unless the window turns it off, or asks for Node. */
export function placementBy(preferences: Choice, { major }: LaunchSearch): Placement {
  const start = withTraceFlags(preferences, { isAlternative: false });
  const unlessNode = (name: string, settings: Setting[]): Setting[] =>
    settings.flatMap((setting) => {
      if (setting.value !== 'unset') return [setting];
      return settingsOf({ ...start, trace: setting.trace }, name).map(({ value, trace }) => ({
        value: value === true ? false : value === false ? 'unset' : value,
        trace,
      }));
    });
  const all = unlessNode(
    'nodeIntegrationInWorker',
    unlessNode('nodeIntegration', settingsOf(start, 'sandbox')),
  );
  const shipped = all.filter(({ trace }) => !trace.isForDevelopment);
  const settings = shipped.length > 0 ? shipped : all;

  const isOnByDefault = has(major, 'sandbox by default') !== false;
  const placeOf = ({ value }: Setting): Place[] => {
    if (value === 'unknown') return [];
    return [(value === 'unset' ? isOnByDefault : value) ? 'sandboxed preload' : 'preload'];
  };
  const isUnknown = settings.length === 0 || settings.some(({ value }) => value === 'unknown');
  const places = [...new Set(settings.flatMap(placeOf))];
  if (places.length === 1 && !isUnknown) return { sure: places, possible: [] };
  const sure = [...new Set(settings.filter(({ trace }) => !trace.isAlternative).flatMap(placeOf))];
  return { sure, possible: places.filter((place) => !sure.includes(place)), isUnknown };
}

/** The placement of a preload that any of several windows may get. */
export function commonPlacement(placements: Placement[]): Placement {
  const places = new Set(placements.flatMap(({ sure, possible }) => [...sure, ...possible]));
  const isUnknown = placements.some((one) => one.isUnknown);
  const [only = 'sandboxed preload'] = places;
  return places.size <= 1 && !isUnknown
    ? certainlyIn(only)
    : { ...UNKNOWN_PLACEMENT, possible: [...places] };
}

/** `app.enableSandbox()` overrules every window. Returns what becomes of a window's own setting. */
export function sandboxOverrideIn({ sources }: LaunchSearch): (placement: Placement) => Placement {
  const reaches = sources.flatMap((source) =>
    callsOf(source, 'enableSandbox').map((call) => reachOf(source, call)),
  );
  if (reaches.includes('always') || reaches.includes('called'))
    return () => certainlyIn('sandboxed preload');
  return (placement) =>
    reaches.length === 0 || !placement.sure.includes('preload')
      ? placement
      : { ...placement, sure: [], possible: ['preload', 'sandboxed preload'] };
}
