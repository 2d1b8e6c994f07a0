// What transpilers write in place of async functions and enums.
import type { Node } from 'oxc-parser';
import { assignedTo } from './commonjs-modules.ts';
import { bare, closest, isFunction, memberName, nameOf, parentOf } from './nodes.ts';
import { usesOf } from './scope.ts';
import type { NodeOf, Source } from './source.ts';

/** The generator in `__awaiter(this, void 0, void 0, function* () {…})` and similar helpers. */
export function asyncBodyOf(call: Node | undefined): Node | undefined {
  if (call?.type !== 'CallExpression' || call.arguments.length < 3) return undefined;
  const last = call.arguments.at(-1);
  return last?.type === 'FunctionExpression' && last.generator ? last : undefined;
}

/** Whether this is the generator of a transpiled async function, in which `yield` means `await`. */
export const isAsyncBody = (node: Node | undefined): boolean =>
  node !== undefined && asyncBodyOf(parentOf(node)) === node;

/** The `{}` in `var Kind = ((Kind) => {…})(Kind || {})`, which is the enum that the call returns. */
export function enumObjectOf(call: NodeOf<'CallExpression'>): Node | undefined {
  const [first] = call.arguments;
  if (first?.type !== 'LogicalExpression' || !isFunction(bare(call.callee))) return undefined;
  const holder = parentOf(call);
  const isOwn = holder?.type === 'VariableDeclarator' && nameOf(holder.id) === nameOf(first.left);
  return isOwn && first.right.type === 'ObjectExpression' ? first.right : undefined;
}

/** An enum's member, given the `{}` of `(function (E) { E['A'] = 'a'; })(E || (E = {}))`. */
export function enumMemberOf(
  source: Source,
  object: NodeOf<'ObjectExpression'>,
  name: string,
): Node | undefined {
  if (object.properties.length > 0) return undefined;
  const call = closest(object, ({ type }) => !/^(Assignment|Logical)Expression$/.test(type));
  const filler = call?.type === 'CallExpression' && bare(call.callee);
  if (!filler || !isFunction(filler)) return undefined;
  const [parameter, another] = (filler as NodeOf<'ArrowFunctionExpression'>).params;
  if (parameter?.type !== 'Identifier' || another) return undefined;
  const [value, second] = usesOf(source, parameter.name, parameter).flatMap(
    ({ parent }) =>
      (parent?.type === 'MemberExpression' && memberName(parent) === name && assignedTo(parent)) ||
      [],
  );
  return second ? undefined : value;
}
