// Parses a file, and indexes its nodes by type and by name.
import { readFileSync } from 'node:fs';
import { type Node, parseSync, visitorKeys } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { requireOwn } from '../../lib/own.ts';
import type { NodeOf, Source } from './source.ts';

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
  // Oxc recovers from errors that depend on the module format, such as a top-level return.
  const [error] = program.body.length === 0 ? errors : [];
  return {
    program,
    syntaxError: error && { message: error.message, start: error.labels[0]?.start ?? 0 },
  };
}

/** Parses as ESM, then as CommonJS. If both fail, gives the error of the one that came further. */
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

/** The `assert` of an import assertion. Meriyah knows only `with`, which is padded to keep offsets. */
const ASSERTION = /(?<=["'][ \t]*)assert(?=\s*\{\s*["']?type\b)/g;

/**
 * Parses the JavaScript of any app. Deep nesting would crash Oxc and the process with it, so this
 * uses only Meriyah, and throws a RangeError past `maxDepth`.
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

/** Sets each node's `parent` and indexes it. Not recursive, since minified code can nest too deeply. */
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
