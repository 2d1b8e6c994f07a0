// A parsed source file, and what its names refer to.
import { readFileSync } from 'node:fs';
import { type Node, parseSync, visitorKeys } from 'oxc-parser';

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

export interface Source {
  path: string;
  text: string;
  /** Every node that exists at run time, by type: nothing from inside a type annotation. */
  all: <Type extends Node['type']>(type: Type) => NodeOf<Type>[];
  /** The names that occur in types. */
  typeNames: Set<string>;
}

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'typeArguments',
  'typeParameters',
  'returnType',
  'superTypeArguments',
  'implements',
]);
const parsed = new Map<string, Source>();

export function parseSource(path: string): Source {
  const text = readFileSync(path, 'utf8');
  const known = parsed.get(path);
  if (known?.text === text) return known;

  const byType = new Map<string, Node[]>();
  const typeNames = new Set<string>();
  function visit(node: Node, parent: Node | undefined, inType: boolean): void {
    Object.assign(node, { parent });
    const isType = inType || isTypeDeclaration(node);
    if (!isType) (byType.get(node.type) ?? byType.set(node.type, []).get(node.type))?.push(node);
    else if (node.type === 'Identifier') typeNames.add(node.name);
    for (const key of visitorKeys[node.type] ?? []) {
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      const isChildType = isType || TYPE_KEYS.has(key);
      for (const item of Array.isArray(child) ? child : [child])
        if (item) visit(item, node, isChildType);
    }
  }
  visit(parseSync(path, text).program, undefined, false);

  const source = { path, text, typeNames, all: (type: string) => byType.get(type) ?? [] } as Source;
  parsed.set(path, source);
  return source;
}

function isTypeDeclaration(node: Node): boolean {
  if (
    node.type === 'TSInterfaceDeclaration' ||
    node.type === 'TSTypeAliasDeclaration' ||
    node.type === 'TSDeclareFunction'
  )
    return true;
  return (
    ('declare' in node && node.declare === true) ||
    ('importKind' in node && node.importKind === 'type') ||
    ('exportKind' in node && node.exportKind === 'type')
  );
}

export function positionOf({ path, text }: Source, node: Node): string {
  const lines = text.slice(0, node.start).split('\n');
  return `${path}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

export const parentOf = (node: Node): Node | undefined => node.parent ?? undefined;

export const isFunction = (node: Node): boolean =>
  /^(FunctionDeclaration|(Arrow)?FunctionExpression)$/.test(node.type);

export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  const parent = parentOf(node);
  return !parent || test(parent) ? parent : closest(parent, test);
}

export const contains = (outer: Node, inner: Node): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** Without the parentheses, casts and `?.` around it. */
export function bare(node: Node): Node {
  const isWrapper = /^(Parenthesized|Chain|TSAs|TSSatisfies|TSNonNull)Expression$/.test(node.type);
  return isWrapper && 'expression' in node ? bare(node.expression as Node) : node;
}

/** The text of a name or of a string literal. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  return stringOf(node);
}

export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.raw;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** The `b` of `a.b` or `a['b']`. */
export function memberName(node: NodeOf<'MemberExpression'>): string | undefined {
  return node.computed ? stringOf(node.property) : nameOf(node.property);
}
