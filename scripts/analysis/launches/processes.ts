// Workers, utility processes and children.
import { callsOf, propertyOf, stringOf } from '../ast/nodes.ts';
import type { Source } from '../ast/source.ts';
import { isPath } from '../runtime/specifiers.ts';
import type { Call } from '../values/call-sites.ts';
import { choicesOf } from '../values/choices.ts';
import { atNode } from '../values/execution-trace.ts';
import { type Text, textsOf, UNKNOWN } from '../values/strings.ts';
import { itemsOf } from '../values/variables.ts';
import {
  type Launch,
  launchOf,
  type LaunchSearch,
  startAt,
  certainlyIn,
  usesOfOutside,
} from './launch.ts';

type Role = Exclude<Launch['role'], 'preload'>;

const STARTERS: [role: Role, name: string, origin: RegExp][] = [
  ['worker', 'Worker', /worker_?threads.*\.Worker$/i],
  ['utility', 'fork', /utilityProcess\.fork$/],
  ['child', 'fork', /child_?process.*\.fork$/i],
];
const SCRIPT = /\.[cm]?[jt]s$/;

export function processesIn(search: LaunchSearch): Launch[] {
  const launch = (
    call: Pick<Call, 'source'> & { node: Launch['node'] },
    role: Role,
    texts: Text[],
    obstacle?: string,
  ): Launch =>
    launchOf(
      call,
      role,
      texts.map((text) => ({ ...text, placement: certainlyIn(role) })),
      obstacle,
    );
  const pathsOf = ({ source, node }: Call): Text[] => {
    const [first = node] = node.arguments;
    return textsOf(atNode(startAt(search, source, node), first), search.root);
  };

  const started = STARTERS.flatMap(([role, name, origin]) => {
    const { calls, escapes } = usesOfOutside(search, name, origin);
    return [
      ...calls.map((call) =>
        propertyOf(call.node.arguments[1], 'eval')
          ? launch(call, role, [], 'a worker runs code from a string')
          : launch(call, role, pathsOf(call)),
      ),
      ...escapes.map((at) => launch(at, role, [], `${name} is handed to other code`)),
    ];
  });
  const known = new Set(started.map(({ node }) => node));
  const callsNamed = (...names: string[]): Call[] =>
    search.sources.flatMap((source) =>
      names
        .flatMap((name) => callsOf(source, name))
        .flatMap((node) => (known.has(node) ? [] : [{ source, node }])),
    );

  const ofUnknownKind = callsNamed('fork', 'Worker')
    .filter((call) => pathsOf(call).some(({ text }) => isPath(text) && SCRIPT.test(text)))
    .map((call) => launch(call, 'child', [], 'it is not known what starts this script'));
  const spawned = callsNamed('spawn', 'spawnSync', 'execFile', 'execFileSync').flatMap((call) => {
    const { program, scripts } = spawnedBy(search, call);
    const asksForNode = ({ text }: Source): boolean => text.includes('ELECTRON_RUN_AS_NODE');
    if (program === 'electron' && asksForNode(call.source)) return [launch(call, 'child', scripts)];
    const mayRunScript =
      program === 'node' ||
      (program === 'electron' && search.sources.some(asksForNode)) ||
      scripts.some(({ text }) => SCRIPT.test(text));
    return mayRunScript ? [launch(call, 'child', [], 'another program runs a script')] : [];
  });
  return [...started, ...ofUnknownKind, ...spawned];
}

/** What `spawn(program, [script])` runs. With ELECTRON_RUN_AS_NODE, Electron runs it as Node would. */
function spawnedBy(
  search: LaunchSearch,
  { source, node }: Call,
): { program?: 'electron' | 'node'; scripts: Text[] } {
  const [program, list] = node.arguments;
  if (!program || !list) return { scripts: [] };
  const start = startAt(search, source, node);
  const programs = choicesOf(atNode(start, program)).map(
    (one) =>
      one.outside ?? stringOf(one.node) ?? one.source.text.slice(one.node.start, one.node.end),
  );
  const scripts = itemsOf(atNode(start, list), choicesOf)
    .map((item) => textsOf(item, search.root))
    .find((texts) => !texts.every(({ text }) => text.startsWith('-')));
  if (programs.includes('process.execPath'))
    return { program: 'electron', scripts: scripts ?? [{ text: UNKNOWN, trace: start.trace }] };
  return {
    program: scripts && programs.includes('node') ? 'node' : undefined,
    scripts: scripts ?? [],
  };
}
