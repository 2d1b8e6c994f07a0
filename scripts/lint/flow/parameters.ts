// Conditions on a function's parameters, which may come out differently for each caller.
import { type Node, visitorKeys } from 'oxc-parser';
import { declarationOf, initialValueOf } from '../scope.ts';
import { closest, isFunction, type Source, stringOf } from '../syntax.ts';
import { type Choice, type Follow, to, type Way } from './ways.ts';

const MAX_VARIABLES = 3;
const MAX_CHARACTERS = 300;
const IN_A_PATTERN = /Pattern$|^(Property|RestElement)$/;

function isParameter(source: Source, node: Node): boolean {
  const declaration = node.type === 'Identifier' && declarationOf(source, node);
  const holder = declaration && closest(declaration, ({ type }) => !IN_A_PATTERN.test(type));
  return !!holder && isFunction(holder) && !('id' in holder && holder.id === declaration);
}

const childrenOf = (node: Node): Node[] =>
  (visitorKeys[node.type] ?? [])
    .flatMap((key) => (node as unknown as Record<string, Node | (Node | null)[] | null>)[key] ?? [])
    .filter((child) => child !== null);

/** Whether it has a parameter in it, or a variable that is made from one. */
export function dependsOnCaller(source: Source, node: Node, variables = 0): boolean {
  if (isFunction(node) || node.end - node.start > MAX_CHARACTERS) return false;
  if (node.type !== 'Identifier') {
    const isNamedMember = node.type === 'MemberExpression' && !node.computed;
    const parts = isNamedMember ? [node.object] : childrenOf(node);
    return parts.some((part) => dependsOnCaller(source, part, variables));
  }
  if (isParameter(source, node)) return true;
  const value = variables < MAX_VARIABLES && initialValueOf(source, node);
  return !!value && dependsOnCaller(source, value, variables + 1);
}

/** How `parameter === 'text'` comes out for each caller. Undefined for any other expression. */
export function comparisonsOf(
  at: Choice,
  follow: Follow,
): { holds: boolean | undefined; way: Way }[] | undefined {
  const { node, source } = at;
  if (node.type !== 'BinaryExpression' || !/^[!=]==?$/.test(node.operator)) return undefined;
  const parameter = [node.left, node.right].find((side) => isParameter(source, side));
  const wanted = stringOf(node.left) ?? stringOf(node.right);
  if (!parameter || wanted === undefined) return undefined;
  return follow(to(at, parameter)).map(({ node: passed, way }) => {
    const text = stringOf(passed);
    const isEqual = text === wanted;
    return {
      holds: text === undefined ? undefined : isEqual === node.operator.startsWith('='),
      way,
    };
  });
}
