// Small questions about the nodes of a syntax tree.
import type { Node } from 'oxc-parser';
import type { NodeOf, Source } from './source.ts';

export const parentOf = (node: Node): Node | undefined => node.parent ?? undefined;

export const isFunction = (node: Node): boolean =>
  node.type === 'ArrowFunctionExpression' ||
  node.type === 'FunctionExpression' ||
  node.type === 'FunctionDeclaration';

export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  let parent = parentOf(node);
  while (parent && !test(parent)) parent = parentOf(parent);
  return parent;
}

/** The enclosing function or class field. Undefined at a file's top level. */
export const functionAround = (node: Node): Node | undefined =>
  closest(node, (outer) => isFunction(outer) || outer.type === 'PropertyDefinition');

export const contains = (outer: Node, inner: Node): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** An expression without its parentheses, casts and `?.`, or the `(0, …)` of a transpiler. */
export function bare(node: Node): Node {
  if (node.type === 'SequenceExpression') return bare(node.expressions.at(-1) ?? node);
  const isWrapper = /^(Parenthesized|Chain|TSAs|TSSatisfies|TSNonNull)Expression$/.test(node.type);
  return isWrapper && 'expression' in node ? bare(node.expression as Node) : node;
}

/** The text of a name or of a string literal. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'PrivateIdentifier') return `#${node.name}`;
  return stringOf(node);
}

export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The `b` of `a.b` or `a['b']`. */
export function memberName(node: NodeOf<'MemberExpression'>): string | undefined {
  return node.computed ? stringOf(node.property) : nameOf(node.property);
}

/** The last name of what is called: `f` for `f()` and for `a.f()`. */
export function calleeName({ callee }: { callee: Node }): string | undefined {
  const node = bare(callee);
  return node.type === 'MemberExpression' ? memberName(node) : nameOf(node);
}

/** The calls of `name(…)` and `anything.name(…)`, with `new` or without. */
export function callsOf(
  source: Source,
  name: string,
): NodeOf<'CallExpression' | 'NewExpression'>[] {
  return source.named(name).flatMap((node) => {
    const call = closest(node, ({ type }) => !/^(Member|Sequence)Expression$/.test(type));
    const isCall = call?.type === 'CallExpression' || call?.type === 'NewExpression';
    return isCall && bare(call.callee).end === node.end ? [call] : [];
  });
}

/** The value of a key in an object literal. */
export function propertyOf(object: Node | undefined, name: string): Node | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  const found = object.properties.findLast(
    (one) => one.type === 'Property' && !one.computed && nameOf(one.key) === name,
  );
  return found?.type === 'Property' ? found.value : undefined;
}

/** Whether the code around a value allows for it to be undefined, as in `a ?? b` or `if (a)`. */
export function isFallenBackOn(node: Node): boolean {
  if (node.type === 'Property') return node.value.type === 'AssignmentPattern';
  const parent = parentOf(node);
  if (parent?.type === 'ChainExpression') return isFallenBackOn(parent);
  if (!parent || ('optional' in parent && parent.optional)) return true;
  return /^(Logical|Conditional|Unary|Binary)Expression$|^IfStatement$/.test(parent.type);
}
