// Loads that bypass `import` and `require`, such as `eval`. Most can be listed but not followed.
import type { Node } from 'oxc-parser';
import { isBundle } from '../ast/bundles.ts';
import { bare, callsOf, stringOf } from '../ast/nodes.ts';
import { declarationOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { definitionOf } from '../values/definitions.ts';
import type { Load } from './load.ts';

type Call = NodeOf<'CallExpression' | 'NewExpression'>;

const FROM_A_STRING = 'code is made from a string';
const MAY_LOAD = /\bimport\s*\(|require\w*\s*\(/;
/** By module, the functions of Node that load or run code. */
const LOADERS = {
  module: ['_load', 'register', 'runMain'],
  vm: ['Script', 'compileFunction', 'runInContext', 'runInNewContext', 'runInThisContext'],
};

const loadAt = (node: Node, more: Partial<Load>): Load => ({
  kind: 'require',
  node,
  target: node,
  names: [],
  ...more,
});

export const indirectLoadsIn = (source: Source): Load[] => [
  ...addonsOpenedIn(source),
  ...requiresOfOthersIn(source),
  ...callsOfLoadersIn(source),
  ...evaluationsIn(source).map((call) => loadAt(call, { obstacle: FROM_A_STRING })),
];

const isCalledOn = (source: Source, { callee }: Call, receiver: RegExp): boolean => {
  const member = bare(callee);
  if (member.type !== 'MemberExpression') return false;
  const { start, end } = member.object;
  return receiver.test(source.text.slice(Math.max(start, end - 30), end));
};

const addonsOpenedIn = (source: Source): Load[] =>
  callsOf(source, 'dlopen')
    .filter((call) => isCalledOn(source, call, /\bprocess$/))
    .flatMap((call) => call.arguments.slice(1, 2).map((target) => loadAt(call, { target })));

const requiresOfOthersIn = (source: Source): Load[] =>
  callsOf(source, 'require')
    .filter((call) => isCalledOn(source, call, /\b(main|mainModule|parent|global|globalThis)$/))
    .map((call) => loadAt(call, { obstacle: 'this is the require of another module' }));

function callsOfLoadersIn(source: Source): Load[] {
  return Object.entries(LOADERS).flatMap(([module, names]) =>
    names.flatMap((name) =>
      callsOf(source, name)
        .filter(({ callee }) =>
          definitionOf({ source, node: callee }).outside?.startsWith(`${module}.`),
        )
        .map((call) => loadAt(call, { obstacle: `code is loaded through ${module}.${name}` })),
    ),
  );
}

/** The calls of `eval` and `Function` whose code may load a file. */
function evaluationsIn(source: Source): Call[] {
  const callsOfGlobal = (name: string): Call[] =>
    callsOf(source, name).filter(({ callee }) => isGlobal(source, bare(callee)));
  const mayLoad = (call: Call, ifUnknown: boolean): boolean => {
    const node = call.arguments.at(-1);
    const code = node ? stringOf(definitionOf({ source, node }).node) : '';
    return code === undefined ? ifUnknown : MAY_LOAD.test(code);
  };
  return [
    ...callsOfGlobal('eval').filter((call) => mayLoad(call, true)),
    // Bundled packages compile schemas and templates this way, where there is no `require`.
    ...callsOfGlobal('Function').filter((call) => mayLoad(call, !isBundle(source))),
  ];
}

const isGlobal = (source: Source, node: Node): boolean =>
  node.type === 'Identifier' && !declarationOf(source, node);
