// Workers, utility processes and children.
import { choicesOf } from '../flow/choices.ts';
import type { Call } from '../flow/uses.ts';
import { itemsOf } from '../flow/variables.ts';
import { to } from '../flow/ways.ts';
import { isPath } from '../resolve.ts';
import { callsOf, propertyOf } from '../syntax.ts';
import { type Text, textsOf, UNKNOWN } from '../values.ts';
import { type Launch, launchOf, startAt, surely, type Survey, usesOfOutside } from './launch.ts';

type Role = Exclude<Launch['role'], 'preload'>;

const STARTERS: [role: Role, name: string, origin: RegExp][] = [
  ['worker', 'Worker', /worker_?threads.*\.Worker$/i],
  ['utility', 'fork', /utilityProcess\.fork$/],
  ['child', 'fork', /child_?process.*\.fork$/i],
];
const SCRIPT = /\.[cm]?[jt]s$/;

export function processesIn(survey: Survey): Launch[] {
  const launch = (
    call: Pick<Call, 'source'> & { node: Launch['node'] },
    role: Role,
    texts: Text[],
    obstacle?: string,
  ): Launch =>
    launchOf(
      call,
      role,
      texts.map((text) => ({ ...text, placing: surely(role) })),
      obstacle,
    );
  const pathsOf = ({ source, node }: Call): Text[] => {
    const [first = node] = node.arguments;
    return textsOf(to(startAt(survey, source, node), first), survey.root);
  };

  const started = STARTERS.flatMap(([role, name, origin]) => {
    const { calls, escapes } = usesOfOutside(survey, name, origin);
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
    survey.sources.flatMap((source) =>
      names
        .flatMap((name) => callsOf(source, name))
        .flatMap((node) => (known.has(node) ? [] : [{ source, node }])),
    );

  const ofUnknownKind = callsNamed('fork', 'Worker')
    .filter((call) => pathsOf(call).some(({ text }) => isPath(text) && SCRIPT.test(text)))
    .map((call) => launch(call, 'child', [], 'it is not known what starts this script'));
  const spawned = callsNamed('spawn', 'spawnSync', 'execFile', 'execFileSync').flatMap((call) => {
    const texts = scriptsSpawnedBy(survey, call);
    return texts.length > 0 ? [launch(call, 'child', texts)] : [];
  });
  return [...started, ...ofUnknownKind, ...spawned];
}

/** For `spawn(process.execPath, [script])`, with which Electron runs a script as Node would. */
function scriptsSpawnedBy(survey: Survey, { source, node }: Call): Text[] {
  const [program, list] = node.arguments;
  if (!program || !list || !source.text.includes('ELECTRON_RUN_AS_NODE')) return [];
  const start = startAt(survey, source, node);
  const isElectron = choicesOf(to(start, program)).some(
    (one) =>
      (one.outside ?? one.source.text.slice(one.node.start, one.node.end)) === 'process.execPath',
  );
  if (!isElectron) return [];
  const script = itemsOf(to(start, list), choicesOf)
    .map((item) => textsOf(item, survey.root))
    .find((texts) => !texts.every(({ text }) => text.startsWith('-')));
  return script ?? [{ text: UNKNOWN, way: start.way }];
}
