// The preloads of windows, webviews and sessions, and whatever else an app calls a preload.
import { isAbsolute } from 'node:path';
import { isKnown, pathOfUrl } from '../values/strings.ts';
import { type Choice, marked } from '../values/trace.ts';
import { type Launch, launchOf, type Placing, type Survey, type Target } from './launch.ts';
import { launchOfPaths, unreached } from './preload-paths.ts';
import { overruling, UNKNOWN_PLACING } from './sandbox.ts';
import { ofSessions } from './sessions.ts';
import { webviewsIn } from './webviews.ts';
import { placingOfAny, windowsIn } from './windows.ts';

export interface Preloads {
  launches: Launch[];
  /** That of a preload whose window is not known. */
  usual: Placing;
  /** Where a page is let choose the preloads of its webviews. */
  webviews?: { site: Choice; placing: Placing };
}

export function preloadsIn(survey: Survey): Preloads {
  const { windows, launches: ofWindows } = windowsIn(survey);
  const usual = placingOfAny(survey, windows);
  // A webview has the sandbox of its host. Where that has none, the page decides.
  const inWebview = usual.sure.includes('sandboxed preload') ? usual : UNKNOWN_PLACING;
  const { launches: ofWebviews, openHost } = webviewsIn(survey, windows, inWebview);
  const all = [
    ...ofWindows,
    ...ofWebviews,
    ...ofSessions(survey, usual),
    ...(survey.app ? strayPreloadsIn(survey) : []),
  ];

  const overruled = overruling(survey);
  const overruledTarget = (target: Target): Target => ({
    ...target,
    placing: overruled(target.placing),
  });
  return {
    launches: all
      .filter(({ targets }) => targets.length > 0)
      .map((launch) =>
        launchOf(launch, 'preload', launch.targets.map(overruledTarget), launch.obstacle),
      ),
    usual: overruled(usual),
    webviews: openHost && { site: openHost, placing: overruled(inWebview) },
  };
}

/** A script under the key `preload`, on no way to a window that could be followed. */
function strayPreloadsIn(survey: Survey): Launch[] {
  return unreached(survey, 'preload').map((site) => {
    const unsure = marked(site, { isProbed: true });
    const launch = launchOfPaths(survey, site, [unsure], UNKNOWN_PLACING);
    const { source, node } = site;
    const target = node.parent?.type === 'AssignmentExpression' ? node.parent.left : undefined;
    const isOfPreferences = target && /pref/i.test(source.text.slice(target.start, target.end));
    if (isOfPreferences) return launch;
    // It may be for a webview's attribute, which takes a URL.
    const paths = launch.targets.map((one) => ({ ...one, text: pathOfUrl(one.text) }));
    const isScript = ({ text }: Target): boolean =>
      /\.[cm]?js$/.test(text) && (isAbsolute(text) || !isKnown(text));
    return { ...launch, targets: paths.filter(isScript) };
  });
}
