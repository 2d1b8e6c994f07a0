// Windows, and the preloads that their options name.
import { closest, nameOf } from '../ast/nodes.ts';
import { choicesOf } from '../values/choices.ts';
import type { Definition } from '../values/definitions.ts';
import { ABSENT, type Choice, OPAQUE, to } from '../values/trace.ts';
import {
  type Launch,
  launchOf,
  type Placing,
  startAt,
  type Survey,
  usesOfOutside,
} from './launch.ts';
import { pathsAmong, propertyOfAny, unreached, withoutPlaceholders } from './preload-paths.ts';
import { commonPlacing, placingBy, settingsOf, UNKNOWN_PLACING } from './sandbox.ts';

const WINDOWS = ['BrowserWindow', 'BrowserView', 'WebContentsView'];

export interface Window {
  site: Choice;
  preferences: Choice[];
}

/** Windows are followed from where they are made. Any other `webPreferences` is then taken by itself. */
export function windowsIn(survey: Survey): { windows: Window[]; launches: Launch[] } {
  const made = survey.app ? windowsMadeIn(survey) : [];
  const ofMade = made.map((window) => launchOfWindow(survey, window));
  const loose = unreached(survey, 'webPreferences').map((site) => ({
    site,
    preferences: withoutPlaceholders(choicesOf(site)),
  }));

  // Loose options are merged somewhere, so one may have the preload and another the setting.
  const onlyTurnsSandboxOff = (window: Window): boolean =>
    launchOfWindow(survey, window).targets.length === 0 &&
    placingOfAny(survey, [window]).sure.includes('preload');
  const mayBeMerged = loose.some(onlyTurnsSandboxOff);
  const mayInherit =
    loose.some(isOpenedByPage) && !placingOfAny(survey, made).sure.includes('sandboxed preload');
  const ofLoose = loose.map((window) =>
    launchOfWindow(survey, window, mayBeMerged || (mayInherit && isOpenedByPage(window))),
  );
  return { windows: [...made, ...loose], launches: [...ofMade, ...ofLoose] };
}

function windowsMadeIn(survey: Survey): Window[] {
  const uses = WINDOWS.map((name) => usesOfOutside(survey, name, new RegExp(`(^|\\.)${name}$`)));
  const windowAt = ({ source, node }: Definition, options: Definition['node']): Window => {
    const site = startAt(survey, source, node);
    return { site, preferences: propertyOfAny(to(site, options), 'webPreferences') };
  };
  return uses.flatMap(({ calls, escapes }) => [
    ...calls.map((call) => windowAt(call, call.node.arguments[0] ?? ABSENT)),
    // A function that is handed the class may make any window.
    ...escapes
      .filter(({ node }) => node.parent?.type === 'CallExpression')
      .map((at) => windowAt(at, OPAQUE)),
  ]);
}

/** Such a window may share the process of the page that opens it, and so its setting. */
const isOpenedByPage = ({ site }: Window): boolean =>
  closest(
    site.node,
    (outer) => outer.type === 'Property' && nameOf(outer.key) === 'overrideBrowserWindowOptions',
  ) !== undefined;

export const placingOfAny = (survey: Survey, windows: Window[]): Placing =>
  commonPlacing(
    windows.flatMap(({ preferences }) => preferences.map((one) => placingBy(one, survey))),
  );

/** `isIncomplete`: where these options leave the sandbox unset, others may set it. */
function launchOfWindow(
  survey: Survey,
  { site, preferences }: Window,
  isIncomplete = false,
): Launch {
  function placingOf(at: Choice): Placing {
    const placing = placingBy(at, survey);
    const isByDefault =
      isIncomplete && settingsOf(at, 'sandbox').some(({ value }) => value === 'unset');
    return isByDefault && !placing.sure.includes('preload') ? UNKNOWN_PLACING : placing;
  }
  const targets = preferences.flatMap((one) =>
    pathsAmong(survey, propertyOfAny(one, 'preload')).map((path) => ({
      ...path,
      placing: placingOf({ ...one, way: path.way }),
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
