// Every place where a file has another one loaded: imports, requires, workers and preloads.
import type { Node } from 'oxc-parser';
import { definitionOf, isRequire } from './definitions.ts';
import { type Import, importsOf } from './imports.ts';
import type { Place } from './places.ts';
import { usesOf } from './scope.ts';
import {
  callsOf,
  nameOf,
  type NodeOf,
  parentOf,
  perSource,
  propertyOf,
  type Source,
} from './syntax.ts';
import { flagOf } from './values.ts';
import { has, type Major } from './versions.ts';

export interface Load {
  kind: 'import' | 'import()' | 'require' | 'launch';
  node: Node;
  /** The expression that says which file. */
  target: Node;
  names: Import['names'];
  /** For a launch. Undefined for a preload whose window may or may not have the sandbox. */
  place?: Place;
  /** A bundler's stand-in for `require`, which throws where there is no real one. */
  isShim?: boolean;
  /** The same preload is also given to a window with the other sandbox setting. */
  isShared?: boolean;
}

export const loadsOf = perSource((source): Load[] => [
  ...importsOf(source).flatMap(({ node, names }): Load[] =>
    node.type !== 'ImportExpression' && 'source' in node && node.source
      ? [{ kind: 'import', node, target: node.source as Node, names }]
      : [],
  ),
  ...source
    .all('ImportExpression')
    .map((node): Load => ({ kind: 'import()', node, target: node.source, names: [] })),
  ...requiresIn(source),
]);

function requiresIn(source: Source): Load[] {
  const callsOfVariable = (name: Node | undefined): Node[] =>
    name?.type === 'Identifier' ? usesOf(source, name.name, name) : [];
  const made = source.text.includes('createRequire')
    ? source
        .all('VariableDeclarator')
        .filter(
          ({ id, init }) =>
            init?.type === 'CallExpression' &&
            init.arguments.length === 1 &&
            isOwnUrl(init.arguments[0]) &&
            isRequire({ source, node: id }),
        )
    : [];
  const shims = shimsIn(source).flatMap(callsOfVariable);
  const isShim = new Set(shims);
  // createRequire(import.meta.url)('a')
  const direct = callsOf(source, 'createRequire').filter((call) => isOwnUrl(call.arguments[0]));
  return [
    ...usesOf(source, 'require'),
    ...direct,
    ...made.flatMap(({ id }) => callsOfVariable(id)),
    ...shims,
  ].flatMap((callee) => {
    const node = parentOf(callee);
    const target = node?.type === 'CallExpression' && node.callee === callee && node.arguments[0];
    return target ? [{ kind: 'require', node, target, names: [], isShim: isShim.has(callee) }] : [];
  });
}

/** A `require` made for another folder finds other files. */
const isOwnUrl = (node: Node | undefined): boolean =>
  node?.type === 'MemberExpression'
    ? node.object.type === 'MetaProperty'
    : nameOf(node) === '__filename';

/** Known by the message that they throw, since minifying takes their names. */
function shimsIn(source: Source): Node[] {
  const at = source.text.search(/Dynamic require of "|Calling `require` for "/);
  if (at < 0) return [];
  return source
    .all('VariableDeclarator')
    .filter(({ start, end }) => start < at && at < end && end - start < 1500)
    .map(({ id }) => id);
}

export function launchesIn(source: Source, major: Major): Load[] {
  const launch = (node: Node, target: Node | undefined, place: Place | undefined): Load[] =>
    target ? [{ kind: 'launch', node, target, names: [], place }] : [];
  const callsOfExport = (
    name: string,
    from: RegExp,
  ): NodeOf<'CallExpression' | 'NewExpression'>[] => {
    const renamed = source.named(name).flatMap(({ parent }) => {
      const local =
        parent?.type === 'ImportSpecifier'
          ? parent.local
          : parent?.type === 'Property' && parent.value;
      return local && local.type === 'Identifier' && local.name !== name ? [local.name] : [];
    });
    return [...new Set([name, ...renamed])]
      .flatMap((local) => callsOf(source, local))
      .filter((call) =>
        from.test(
          definitionOf({ source, node: call.callee }).outside ??
            source.text.slice(call.callee.start, call.callee.end),
        ),
      );
  };
  const workers = callsOfExport('Worker', /\.Worker$/).filter(
    (call) => !propertyOf(call.arguments[1], 'eval'),
  );
  const all = [
    ...workers.flatMap((call) => launch(call, call.arguments[0], 'worker')),
    ...callsOfExport('fork', /utilityProcess\.fork$/).flatMap((call) =>
      launch(call, call.arguments[0], 'utility'),
    ),
    ...source.named('webPreferences').flatMap((key) => {
      const holder = parentOf(key);
      if (holder?.type !== 'Property' || holder.key !== key) return [];
      const { node: preferences, source: home } = definitionOf({ source, node: holder.value });
      const preload =
        home.program === source.program ? propertyOf(preferences, 'preload') : undefined;
      return launch(preload ?? key, preload, preload && placeOfPreload(source, preferences, major));
    }),
  ];
  const textOf = ({ target }: Load): string => source.text.slice(target.start, target.end);
  const isShared = (one: Load): boolean =>
    all.some((other) => other.place !== one.place && textOf(other) === textOf(one));
  return all.map((one) => ({ ...one, isShared: isShared(one) }));
}

/** The sandbox is on unless the window turns it off, or asks for Node. */
function placeOfPreload(source: Source, preferences: Node, major: Major): Place | undefined {
  if (source.named('enableSandbox').length > 0) return undefined;
  const spread = (preferences as NodeOf<'ObjectExpression'>).properties.findLast(
    ({ type }) => type === 'SpreadElement',
  );
  const setting = (name: string): boolean | 'unset' | undefined => {
    const node = propertyOf(preferences, name);
    if (spread && spread.start > (node?.start ?? 0)) return undefined;
    return node ? flagOf({ source, node }) : 'unset';
  };
  const sandbox = setting('sandbox');
  if (sandbox !== 'unset')
    return sandbox === undefined ? undefined : sandbox ? 'sandboxed preload' : 'preload';
  const node = [setting('nodeIntegration'), setting('nodeIntegrationInWorker')];
  if (node.includes(true) || has(major, 'sandbox by default') === false) return 'preload';
  return node.includes(undefined) ? undefined : 'sandboxed preload';
}
