// The preloads that main gives to webviews, and whether it leaves that to pages.
import { callsOf, isFunction, stringOf } from '../ast/nodes.ts';
import { truthsOfValue } from '../values/branches.ts';
import { choicesOf } from '../values/choices.ts';
import type { Choice } from '../values/execution-trace.ts';
import { writesIn } from '../values/property-writes.ts';
import { type Launch, type LaunchSearch, type Placement, startAt, certainlyIn } from './launch.ts';
import { launchOfPaths } from './preload-paths.ts';
import { settingsOf, UNKNOWN_PLACEMENT } from './sandbox.ts';
import type { Window } from './windows.ts';

const SETS_PRELOAD = /delete\s+[\w$.]+\.preload\b|\.preload\s*=[^=]/;

/** `openHost` is a window whose page can choose the preloads of its webviews. */
export function webviewsIn(
  search: LaunchSearch,
  windows: Window[],
  byDefault: Placement,
): { launches: Launch[]; openHost?: Choice } {
  const handlers = webviewHandlersIn(search);
  const isDecidedByMain = handlers.some(({ source, node }) =>
    SETS_PRELOAD.test(source.text.slice(node.start, node.end)),
  );
  const allowsWebviews = (preferences: Choice): boolean =>
    settingsOf(preferences, 'webviewTag').some(({ value }) => value === true);
  return {
    launches: handlers.flatMap((handler) => launchesOfHandler(search, handler, byDefault)),
    openHost: isDecidedByMain
      ? undefined
      : windows.find(({ preferences }) => preferences.some(allowsWebviews))?.site,
  };
}

function webviewHandlersIn(search: LaunchSearch): Choice[] {
  return search.sources
    .filter(({ text }) => text.includes('will-attach-webview'))
    .flatMap((source) =>
      ['on', 'once', 'addListener']
        .flatMap((name) => callsOf(source, name))
        .flatMap(({ arguments: [event, handler] }) =>
          handler && stringOf(event) === 'will-attach-webview'
            ? choicesOf(startAt(search, source, handler))
            : [],
        ),
    )
    .filter(({ node }) => isFunction(node));
}

function launchesOfHandler(search: LaunchSearch, handler: Choice, byDefault: Placement): Launch[] {
  const { source, node } = handler;
  const assigned = (name: string): Choice[] =>
    writesIn(source, name)
      .filter((write) => node.start < write.node.start && write.node.end <= node.end)
      .map((write) => startAt(search, source, write.node));
  const flagsOf = (name: string): unknown[] =>
    assigned(name)
      .flatMap(choicesOf)
      .flatMap((one) => truthsOfValue(one, choicesOf))
      .map(({ holds }) => holds);
  const flags = new Set(flagsOf('sandbox'));
  const [sandbox] = flags;
  const isUntouched =
    assigned('sandbox').length === 0 && !flagsOf('nodeIntegration').some((flag) => flag !== false);
  const isSet = typeof sandbox === 'boolean' && flags.size === 1;
  const otherwise = isUntouched ? byDefault : UNKNOWN_PLACEMENT;
  const placement = isSet ? certainlyIn(sandbox ? 'sandboxed preload' : 'preload') : otherwise;
  return assigned('preload').map((path) => launchOfPaths(search, path, choicesOf(path), placement));
}
