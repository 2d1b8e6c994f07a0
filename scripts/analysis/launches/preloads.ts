// The preloads of windows, webviews and sessions, and whatever else an app calls a preload.
import { isAbsolute } from 'node:path';
import { type Choice, withTraceFlags } from '../values/execution-trace.ts';
import { isKnown, pathOfUrl } from '../values/strings.ts';
import { type Launch, launchOf, type LaunchSearch, type Placement, type Target } from './launch.ts';
import { launchOfPaths, unreached } from './preload-paths.ts';
import { sandboxOverrideIn, UNKNOWN_PLACEMENT } from './sandbox.ts';
import { sessionPreloadsIn } from './sessions.ts';
import { webviewsIn } from './webviews.ts';
import { placementOfAny, windowsIn } from './windows.ts';

export interface Preloads {
  launches: Launch[];
  /** The placement of a preload whose window is not known. */
  usual: Placement;
  /** Set if a window lets its page choose the preloads of its webviews. */
  webviews?: { site: Choice; placement: Placement };
}

export function preloadsIn(search: LaunchSearch): Preloads {
  const { windows, launches: ofWindows } = windowsIn(search);
  const usual = placementOfAny(search, windows);
  // A webview has the sandbox of its host. Where that has none, the page decides.
  const inWebview = usual.sure.includes('sandboxed preload') ? usual : UNKNOWN_PLACEMENT;
  const { launches: ofWebviews, openHost } = webviewsIn(search, windows, inWebview);
  const all = [
    ...ofWindows,
    ...ofWebviews,
    ...sessionPreloadsIn(search, usual),
    ...(search.app ? strayPreloadsIn(search) : []),
  ];

  const overruled = sandboxOverrideIn(search);
  const overruledTarget = (target: Target): Target => ({
    ...target,
    placement: overruled(target.placement),
  });
  return {
    launches: all
      .filter(({ targets }) => targets.length > 0)
      .map((launch) =>
        launchOf(launch, 'preload', launch.targets.map(overruledTarget), launch.obstacle),
      ),
    usual: overruled(usual),
    webviews: openHost && { site: openHost, placement: overruled(inWebview) },
  };
}

/** The scripts under a `preload` key that could not be traced to any window. */
function strayPreloadsIn(search: LaunchSearch): Launch[] {
  return unreached(search, 'preload').map((site) => {
    const unsure = withTraceFlags(site, { isProbed: true });
    const launch = launchOfPaths(search, site, [unsure], UNKNOWN_PLACEMENT);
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
