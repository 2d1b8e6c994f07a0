// A parsed file, and small questions about its nodes.
import { readFileSync } from 'node:fs';
import { type Node, parseSync, visitorKeys } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import { requireOwn } from '../../lib/own.ts';

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

export interface Source {
  path: string;
  text: string;
  program: NodeOf<'Program'>;
  /** Every node that exists at run time, by type: nothing from inside a type annotation. */
  all: <Type extends Node['type']>(type: Type) => NodeOf<Type>[];
  /** The identifiers among them, by name. A private one has its `#`. */
  named: (name: string) => NodeOf<'Identifier'>[];
  names: () => Iterable<string>;
  /** The names that occur in types. */
  typeNames: Set<string>;
  syntaxError?: { message: string; start: number };
  /** The file behind one of its imports, where the checks can follow it. */
  link?: (specifier: string) => Source | undefined;
}

const TYPE_KEYS = new Set([
  'typeAnnotation',
  'typeArguments',
  'typeParameters',
  'returnType',
  'superTypeArguments',
  'implements',
]);
/** Oxc is quick from its first byte. Meriyah is three times quicker once V8 has warmed to it. */
const WARM_UP_BYTES = 400_000;
let parsedBytes = 0;
const parsed = new Map<string, Source>();

export function parseSource(path: string, text = readFileSync(path, 'utf8')): Source {
  const known = parsed.get(path);
  if (known?.text === text) return known;
  const isTypeScript = /\.[cm]?tsx?$/.test(path);
  parsedBytes += text.length;
  const program = !isTypeScript && parsedBytes > WARM_UP_BYTES && parseWithMeriyah(text).program;
  const tree = program ? { program } : parseWithOxc(path, text);
  const source = { path, text, ...tree, ...index(tree.program, isTypeScript) };
  parsed.set(path, source);
  return source;
}

type Tree = Pick<Source, 'program' | 'syntaxError'>;

function parseWithOxc(path: string, text: string): Tree {
  const { program, errors } = parseSync(path, text, { preserveParens: false });
  // It recovers from what depends on the format, such as a top-level return.
  const [error] = program.body.length === 0 ? errors : [];
  return {
    program,
    syntaxError: error && { message: error.message, start: error.labels[0]?.start ?? 0 },
  };
}

/** With no program, it has the complaint of the attempt that came furthest. */
function parseWithMeriyah(text: string): Partial<Tree> {
  const { parse } = requireOwn('meriyah') as typeof import('meriyah');
  let syntaxError: Tree['syntaxError'];
  for (const sourceType of ['module', 'commonjs'] as const) {
    try {
      const ranges = { start: true, end: true };
      const options = { sourceType, ranges, next: true, webcompat: true, validateRegex: false };
      return { program: parse(text, options) as unknown as Tree['program'] };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const { description = error.message, start = 0 } = error as SyntaxError & {
        description?: string;
        start?: number;
      };
      if (start >= (syntaxError?.start ?? 0)) syntaxError = { message: description, start };
    }
  }
  return { syntaxError };
}

/** Meriyah knows only `with`, which is made as long as `assert` here. */
const ASSERTION = /(?<=["'][ \t]*)assert(?=\s*\{\s*["']?type\b)/g;

/**
 * For JavaScript from anywhere. Deep nesting would crash Oxc and the process with it, so this
 * leaves Oxc out, and throws a RangeError.
 */
export function parseShipped(path: string, text: string, maxDepth: number): Source {
  const known = parsed.get(path);
  if (known?.text === text) return known;
  const first = parseWithMeriyah(text);
  const { program, syntaxError } = first.program
    ? first
    : parseWithMeriyah(text.replace(ASSERTION, 'with  '));
  const tree = program ? { program } : { ...parseWithOxc(path, ''), syntaxError };
  const source = { path, text, ...tree, ...index(tree.program, false, maxDepth) };
  parsed.set(path, source);
  return source;
}

/** With a stack of its own, since minified code can nest deeper than calls may. */
function index(
  program: Node,
  isTypeScript: boolean,
  maxDepth = Infinity,
): Pick<Source, 'all' | 'named' | 'names' | 'typeNames'> {
  const byType = new Map<string, Node[]>();
  const byName = new Map<string, NodeOf<'Identifier'>[]>();
  const typeNames = new Set<string>();
  const inTypes = new Set<Node>();
  const stack = [program];
  const depths = [0];
  let depth = 0;
  function push(child: Node | null | undefined, parent: Node, isType: boolean): void {
    if (!child) return;
    (child as { parent?: Node }).parent = parent;
    if (isType) inTypes.add(child);
    stack.push(child);
    depths.push(depth + 1);
  }

  for (let node; (node = stack.pop());) {
    depth = depths.pop() ?? 0;
    if (depth > maxDepth) throw new RangeError(`The tree is more than ${maxDepth} levels deep.`);
    const isType = isTypeScript && (inTypes.has(node) || isTypeDeclaration(node));
    if (!isType) addTo(byType, node.type, node);
    if (node.type === 'PrivateIdentifier') addTo<string, Node>(byName, `#${node.name}`, node);
    if (node.type === 'Identifier') {
      if (isType) typeNames.add(node.name);
      else addTo(byName, node.name, node);
      if (!isTypeScript) continue;
    }
    const keys = visitorKeys[node.type] ?? [];
    for (let at = keys.length - 1; at >= 0; at--) {
      const key = keys[at] ?? '';
      const child = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      if (!child) continue;
      const isChildType = isTypeScript && (isType || TYPE_KEYS.has(key));
      if (!Array.isArray(child)) push(child, node, isChildType);
      else
        for (let item = child.length - 1; item >= 0; item--) push(child[item], node, isChildType);
    }
  }
  const all = ((type: string) => byType.get(type) ?? []) as Source['all'];
  return { all, named: (name) => byName.get(name) ?? [], names: () => byName.keys(), typeNames };
}

/** Computes a value once for each parsed file. */
export const perSource = <Value>(compute: (source: Source) => Value): ((source: Source) => Value) =>
  memoize(compute, ({ program }) => program);

/** The same, once for each node of a file. */
export function perNode<Kind extends Node, Value>(
  compute: (source: Source, node: Kind) => Value,
): (source: Source, node: Kind) => Value {
  const inFile = perSource((source) => memoize((node: Kind) => compute(source, node)));
  return (source, node) => inFile(source)(node);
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

const lineStarts = perSource(({ text }) => [
  0,
  ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1),
]);

export function locate(source: Source, offset: number): { line: number; column: number } {
  const starts = lineStarts(source);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export function positionOf(source: Source, node: Node): string {
  const { line, column } = locate(source, node.start);
  return `${source.path}:${line}:${column}`;
}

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

/** Undefined at a file's top level. */
export const functionAround = (node: Node): Node | undefined =>
  closest(node, (outer) => isFunction(outer) || outer.type === 'PropertyDefinition');

export const contains = (outer: Node, inner: Node): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** Without the parentheses, casts and `?.` around it, or the `(0, …)` of a transpiler. */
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
