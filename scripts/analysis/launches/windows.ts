// Windows, and the preloads that their options name.
import { closest, nameOf } from '../ast/nodes.ts';
import { choicesOf } from '../values/choices.ts';
import type { Definition } from '../values/definitions.ts';
import { ABSENT, type Choice, OPAQUE, atNode } from '../values/execution-trace.ts';
import {
  type Launch,
  launchOf,
  type Placement,
  startAt,
  type LaunchSearch,
  usesOfOutside,
} from './launch.ts';
import { pathsAmong, propertyOfAny, unreached, withoutPlaceholders } from './preload-paths.ts';
import { commonPlacement, placementBy, settingsOf, UNKNOWN_PLACEMENT } from './sandbox.ts';

const WINDOWS = ['BrowserWindow', 'BrowserView', 'WebContentsView'];

export interface Window {
  site: Choice;
  preferences: Choice[];
}

/** Traces options from each `new BrowserWindow`, then takes any other `webPreferences` by itself. */
export function windowsIn(search: LaunchSearch): { windows: Window[]; launches: Launch[] } {
  const made = search.app ? windowsMadeIn(search) : [];
  const ofMade = made.map((window) => launchOfWindow(search, window));
  const loose = unreached(search, 'webPreferences').map((site) => ({
    site,
    preferences: withoutPlaceholders(choicesOf(site)),
  }));

  // Loose options are merged somewhere, so one may have the preload and another the setting.
  const onlyTurnsSandboxOff = (window: Window): boolean =>
    launchOfWindow(search, window).targets.length === 0 &&
    placementOfAny(search, [window]).sure.includes('preload');
  const mayBeMerged = loose.some(onlyTurnsSandboxOff);
  const mayInherit =
    loose.some(isOpenedByPage) && !placementOfAny(search, made).sure.includes('sandboxed preload');
  const ofLoose = loose.map((window) =>
    launchOfWindow(search, window, mayBeMerged || (mayInherit && isOpenedByPage(window))),
  );
  return { windows: [...made, ...loose], launches: [...ofMade, ...ofLoose] };
}

function windowsMadeIn(search: LaunchSearch): Window[] {
  const uses = WINDOWS.map((name) => usesOfOutside(search, name, new RegExp(`(^|\\.)${name}$`)));
  const windowAt = ({ source, node }: Definition, options: Definition['node']): Window => {
    const site = startAt(search, source, node);
    return { site, preferences: propertyOfAny(atNode(site, options), 'webPreferences') };
  };
  return uses.flatMap(({ calls, escapes }) => [
    ...calls.map((call) => windowAt(call, call.node.arguments[0] ?? ABSENT)),
    // A function that is handed the class may make any window.
    ...escapes
      .filter(({ node }) => node.parent?.type === 'CallExpression')
      .map((at) => windowAt(at, OPAQUE)),
  ]);
}

/** Whether `window.open` opens it. It may then share its opener's process and sandbox setting. */
const isOpenedByPage = ({ site }: Window): boolean =>
  closest(
    site.node,
    (outer) => outer.type === 'Property' && nameOf(outer.key) === 'overrideBrowserWindowOptions',
  ) !== undefined;

export const placementOfAny = (search: LaunchSearch, windows: Window[]): Placement =>
  commonPlacement(
    windows.flatMap(({ preferences }) => preferences.map((one) => placementBy(one, search))),
  );

/** `isIncomplete`: where these options leave the sandbox unset, others may set it. */
function launchOfWindow(
  search: LaunchSearch,
  { site, preferences }: Window,
  isIncomplete = false,
): Launch {
  function placementOf(at: Choice): Placement {
    const placement = placementBy(at, search);
    const isByDefault =
      isIncomplete && settingsOf(at, 'sandbox').some(({ value }) => value === 'unset');
    return isByDefault && !placement.sure.includes('preload') ? UNKNOWN_PLACEMENT : placement;
  }
  const targets = preferences.flatMap((one) =>
    pathsAmong(search, propertyOfAny(one, 'preload')).map((path) => ({
      ...path,
      placement: placementOf({ ...one, trace: path.trace }),
    })),
  );
  const isOpaque = preferences.some(({ node }) => node === OPAQUE);
  return launchOf(
    site,
    'preload',
    targets,
    isOpaque ? 'the options of a window are computed' : undefined,
  );
}
