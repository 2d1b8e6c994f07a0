// What transpilers write in place of async functions and enums.
import type { Node } from 'oxc-parser';
import { assignedTo } from './commonjs-modules.ts';
import { bare, closest, isFunction, memberName, nameOf, parentOf } from './nodes.ts';
import { usesOf } from './scope.ts';
import type { NodeOf, Source } from './source.ts';

/** For `__awaiter(this, void 0, void 0, function* () {…})` and its like: the generator. */
export function asyncBodyOf(call: Node | undefined): Node | undefined {
  if (call?.type !== 'CallExpression' || call.arguments.length < 3) return undefined;
  const last = call.arguments.at(-1);
  return last?.type === 'FunctionExpression' && last.generator ? last : undefined;
}

/** Such a function has the `this` of the one around it, and its `yield` is an `await`. */
export const isAsyncBody = (node: Node | undefined): boolean =>
  node !== undefined && asyncBodyOf(parentOf(node)) === node;

/** For `((Kind) => {…})(Kind || {})`, which gives that object. */
export function enumObjectOf(call: NodeOf<'CallExpression'>): Node | undefined {
  const [first] = call.arguments;
  if (first?.type !== 'LogicalExpression' || !isFunction(bare(call.callee))) return undefined;
  const holder = parentOf(call);
  const isOwn = holder?.type === 'VariableDeclarator' && nameOf(holder.id) === nameOf(first.left);
  return isOwn && first.right.type === 'ObjectExpression' ? first.right : undefined;
}

/** For the `{}` in `(function (Kind) { Kind['Main'] = 'main'; })(Kind || (Kind = {}))`: the value of a member. */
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
