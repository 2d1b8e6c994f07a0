// Conditions that come out differently for each caller of a function, instance or loop iteration.
import { type Node, visitorKeys } from 'oxc-parser';
import { closest, isFunction, stringOf } from '../ast/nodes.ts';
import { declarationOf, initialValueOf } from '../ast/scope.ts';
import type { Source } from '../ast/source.ts';
import { type Choice, type Follow, atNode, type Trace } from './execution-trace.ts';

const MAX_VARIABLES = 3;
const MAX_CHARACTERS = 300;
const IN_A_PATTERN = /Pattern$|^(Property|RestElement)$/;

export const isOfLoop = (declarator: Node): boolean =>
  /^For(Of|In)Statement$/.test(declarator.parent?.parent?.type ?? '');

/** Whether a node names a parameter, or the variable of a loop. */
function isParameterOrLoopVariable(source: Source, node: Node): boolean {
  const declaration = node.type === 'Identifier' && declarationOf(source, node);
  const holder = declaration && closest(declaration, ({ type }) => !IN_A_PATTERN.test(type));
  if (!holder) return false;
  if (holder.type === 'VariableDeclarator') return isOfLoop(holder);
  return isFunction(holder) && !('id' in holder && holder.id === declaration);
}

const childrenOf = (node: Node): Node[] =>
  (visitorKeys[node.type] ?? [])
    .flatMap((key) => (node as unknown as Record<string, Node | (Node | null)[] | null>)[key] ?? [])
    .filter((child) => child !== null);

/** Whether an expression depends on `this`, a parameter or a loop's variable, even indirectly. */
export function varies(source: Source, node: Node, variables = 0): boolean {
  if (isFunction(node) || node.end - node.start > MAX_CHARACTERS) return false;
  if (node.type === 'ThisExpression') return true;
  if (node.type !== 'Identifier') {
    const isNamedMember = node.type === 'MemberExpression' && !node.computed;
    const parts = isNamedMember ? [node.object] : childrenOf(node);
    return parts.some((part) => varies(source, part, variables));
  }
  if (isParameterOrLoopVariable(source, node)) return true;
  const value = variables < MAX_VARIABLES && initialValueOf(source, node);
  return !!value && varies(source, value, variables + 1);
}

/** How `parameter === 'text'` comes out for each caller. Undefined for any other expression. */
export function comparisonsOf(
  at: Choice,
  follow: Follow,
): { holds: boolean | undefined; trace: Trace }[] | undefined {
  const { node, source } = at;
  if (node.type !== 'BinaryExpression' || !/^[!=]==?$/.test(node.operator)) return undefined;
  const parameter = [node.left, node.right].find((side) => isParameterOrLoopVariable(source, side));
  const literal = stringOf(node.left) ?? stringOf(node.right);
  if (!parameter || literal === undefined) return undefined;
  const asksIfEqual = node.operator.startsWith('=');
  return follow(atNode(at, parameter)).map(({ node: passed, trace }) => {
    const text = stringOf(passed);
    return { holds: text === undefined ? undefined : (text === literal) === asksIfEqual, trace };
  });
}
