// The variables that CommonJS gives a file, and that an ES module lacks.
import type { Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { bare, functionAround, nameOf } from './nodes.ts';
import { localReachOf, reachOf } from './reach.ts';
import { usesOf } from './scope.ts';
import { perSource, type Source } from './source.ts';

export const COMMONJS_GLOBALS = ['__dirname', '__filename', 'require', 'module', 'exports'];

export const isTypeofOperand = ({ parent }: Node): boolean =>
  parent?.type === 'UnaryExpression' && parent.operator === 'typeof';

/** The `typeof require` tests, and those of the other CommonJS globals, by enclosing function. */
const probesIn = perSource((source) => {
  const probes = new Map<Node | undefined, Node[]>();
  for (const name of COMMONJS_GLOBALS)
    for (const use of usesOf(source, name).filter(isTypeofOperand))
      addTo(probes, functionAround(use), use);
  return probes;
});

/** Whether a use is in a `try`, or under a condition in code that tests `typeof require` or the like. */
function isGuarded(source: Source, use: Node): boolean {
  if (reachOf(source, use) === 'caught') return true;
  let isConditional = false;
  for (let node: Node | undefined = use; node; node = functionAround(node)) {
    isConditional ||= localReachOf(node) !== 'always';
    if (isConditional && probesIn(source).has(functionAround(node))) return true;
  }
  return false;
}

/** The CommonJS globals that a file uses with no guard. */
export function commonJsGlobalsIn(source: Source): { name: string; node: Node }[] {
  return COMMONJS_GLOBALS.flatMap((name) =>
    usesOf(source, name)
      .filter((node) => !isTypeofOperand(node) && !isGuarded(source, node))
      .map((node) => ({ name, node })),
  );
}

/** The globals that a file sets for all others, as in `globalThis.require = …`. */
export function globalsProvidedBy(source: Source): string[] {
  return COMMONJS_GLOBALS.filter((name) =>
    source
      .named(name)
      .some(
        ({ parent }) =>
          parent?.type === 'MemberExpression' &&
          /^global(This)?$/.test(nameOf(bare(parent.object)) ?? '') &&
          parent.parent?.type === 'AssignmentExpression' &&
          parent.parent.left === parent,
      ),
  );
}
