// The text that an expression comes to, where that can be known without running it: mostly paths.
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Node } from 'oxc-parser';
import { type Definition, definitionOf, enter, isRequire } from './definitions.ts';
import { declarationOf } from './scope.ts';
import {
  bare,
  calleeName,
  memberName,
  nameOf,
  type NodeOf,
  type Source,
  stringOf,
} from './syntax.ts';
import { resultsOf } from './top-level.ts';

/** Stands for a part that is known only at run time. */
export const UNKNOWN = '\ufffc';
const MAX_DEPTH = 16;
const MAX_CHOICES = 8;

export const isKnown = (value: string): boolean => !value.includes(UNKNOWN);

/** One value for each way that the code can go. `appPath` is what `app.getAppPath()` gives. */
export function valuesOf(expression: Definition, appPath: string, depth = 0): string[] {
  if (depth > MAX_DEPTH) return [UNKNOWN];
  const at = definitionOf(expression);
  const { node, source } = at;
  const of = (next: Node): string[] => valuesOf({ ...at, node: next }, appPath, depth + 1);
  const combine = (parts: Node[], make: (...texts: string[]) => string): string[] => {
    const lists = spread(at, parts).map((part) => valuesOf(part, appPath, depth + 1));
    return product(lists).map((texts) => attempt(() => make(...texts)));
  };

  if (at.outside) return [UNKNOWN];
  if (node.type === 'Literal') return [stringOf(node) ?? UNKNOWN];
  if (node.type === 'TemplateLiteral')
    return combine(node.expressions, (...texts) =>
      node.quasis.map(({ value }, index) => value.cooked + (texts[index] ?? '')).join(''),
    );
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return combine([node.left, node.right], (left, right) => left + right);
  if (node.type === 'LogicalExpression') return [...of(node.left), ...of(node.right)];
  if (node.type === 'ConditionalExpression') {
    const flag = flagOf({ ...at, node: node.test });
    return [...(flag === false ? [] : of(node.consequent)), ...(flag ? [] : of(node.alternate))];
  }
  if (node.type === 'Identifier') {
    // Whatever a file declares under these names is meant to be the same.
    if (node.name === '__dirname') return [dirname(source.path)];
    if (node.name === '__filename') return [source.path];
    const holder = declarationOf(source, node)?.parent;
    if (holder?.type === 'Property' && isTakenFromMeta(holder))
      return [metaOf(source, nameOf(holder.key))];
    return holder?.type === 'AssignmentPattern' ? [...of(holder.right), UNKNOWN] : [UNKNOWN];
  }
  if (node.type === 'MemberExpression') {
    const name = memberName(node) ?? '';
    if (bare(node.object).type === 'MetaProperty') return [metaOf(source, name)];
    if (name === 'pathname') return combine([node.object], toPath);
    return name === 'href' ? of(node.object) : [UNKNOWN];
  }
  if (node.type === 'NewExpression' && calleeName(node) === 'URL')
    return combine(node.arguments, (text, base) =>
      isKnown(text) ? new URL(text, base).href : UNKNOWN,
    );
  if (node.type !== 'CallExpression') return [UNKNOWN];

  const args = node.arguments.map((argument) => ({ ...at, node: argument }));
  const results = resultsOf(enter({ ...at, node: node.callee }, args), 'ReturnStatement');
  if (results.length > 0)
    return results.slice(0, MAX_CHOICES).flatMap((one) => valuesOf(one, appPath, depth + 1));
  const callee = bare(node.callee);
  const name = functionNameOf(at, node);
  if (name === 'getAppPath') return [appPath];
  if (name === 'toString' && callee.type === 'MemberExpression') return of(callee.object);
  const make = Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
  return make && node.arguments.length > 0 ? combine(node.arguments, make) : [UNKNOWN];
}

/** As `dirname` is in `const { dirname } = import.meta`. */
function isTakenFromMeta(property: Node): boolean {
  const whole = property.parent?.parent;
  return whole?.type === 'VariableDeclarator' && whole.init?.type === 'MetaProperty';
}

function metaOf({ path }: Source, name = ''): string {
  const meta: Record<string, string> = {
    url: pathToFileURL(path).href,
    dirname: dirname(path),
    filename: path,
  };
  return meta[name] ?? UNKNOWN;
}

/** These expressions, with each `...list` that is known replaced by its items. */
function spread(at: Definition, nodes: Node[]): Definition[] {
  return nodes.flatMap((node) => {
    const list = node.type === 'SpreadElement' && definitionOf({ ...at, node: node.argument });
    if (!list || list.node.type !== 'ArrayExpression') return [{ ...at, node }];
    return list.node.elements.map((item) => ({ ...list, node: item ?? node }));
  });
}

const toPath = (url: string): string => fileURLToPath(url);

/** A `..` must not take an unknown part away, for that may be several folders. */
function joinKnown(...parts: string[]): string {
  const [first = ''] = parts;
  if (!isAbsolute(first)) return UNKNOWN;
  const [, ...afterUnknown] = parts.join('/').split(UNKNOWN);
  return afterUnknown.some((text) => text.includes('..')) ? join(first, UNKNOWN) : join(...parts);
}

const FUNCTIONS: Record<string, (...texts: string[]) => string> = {
  join: joinKnown,
  resolve: (...parts) => joinKnown(...parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0))),
  dirname: (path) => (isKnown(path) ? dirname(path) : UNKNOWN),
  normalize,
  fileURLToPath: toPath,
  pathToFileURL: (path) =>
    isKnown(path) && isAbsolute(path) ? pathToFileURL(path).href : `file:${UNKNOWN}`,
};

/** By where it was imported from; a bundler may hide that, and then its own name has to do. */
function functionNameOf(at: Definition, call: NodeOf<'CallExpression'>): string {
  const callee = bare(call.callee);
  const { outside } = definitionOf({ ...at, node: callee });
  if (outside) return /^(path|url|electron\.app)\.(\w+)$/.exec(outside)?.[2] ?? '';
  if (callee.type !== 'MemberExpression' || isRequire({ ...at, node: callee.object })) return '';
  const isOfPath = /path|url|^.{1,2}$/i.test(nameOf(callee.object) ?? 'path');
  const name = calleeName(call) ?? '';
  return isOfPath || !Object.hasOwn(FUNCTIONS, name) ? name : '';
}

/** `true`, `false`, or a minifier's `!0` and `!1`. */
export function flagOf(expression: Definition): boolean | undefined {
  const at = definitionOf(expression);
  const { node } = at;
  if (node.type === 'Literal') return Boolean(node.value);
  if (node.type !== 'UnaryExpression' || node.operator !== '!' || node.argument.type !== 'Literal')
    return undefined;
  return !node.argument.value;
}

function product(lists: string[][]): string[][] {
  return lists.reduce<string[][]>(
    (heads, list) =>
      heads.flatMap((head) => list.map((last) => [...head, last])).slice(0, MAX_CHOICES),
    [[]],
  );
}

function attempt(make: () => string): string {
  try {
    return make();
  } catch {
    return UNKNOWN;
  }
}
