// What a list holds, with what its spreads bring from constants and from other files.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Node } from 'oxc-parser';
import { nameOf, propertyOf, stringOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { isFile, withoutExtension } from '../../lib/paths.ts';
import { importsOf } from './imports.ts';
import { definitionOf, itemsOf, valueOf } from './syntax.ts';

/** Stands for the keys of an object that cannot be read, as one that a function returns. */
export const UNKNOWN = '*';

interface Found {
  source: Source;
  node: Node;
}

/** Files may import each other in a cycle. */
const MAX_DEPTH = 12;

export const keysOf = (source: Source, object: Node): string[] =>
  membersOf({ source, node: object }).map((member) =>
    member?.node.type === 'Property' && !member.node.computed
      ? (nameOf(member.node.key) ?? UNKNOWN)
      : UNKNOWN,
  );

/** For each item of an array, the string at this key. */
export const idsOf = (source: Source, array: Node, key: string): (string | undefined)[] =>
  membersOf({ source, node: array }).map((member) => {
    const item = member && resolve(member);
    return item && stringOf(valueOf(item.source, propertyOf(item.node, key)));
  });

/** Properties or items. Undefined stands for those that cannot be read. */
function membersOf(list: Found, depth = 0): (Found | undefined)[] {
  const found = depth < MAX_DEPTH ? resolve(list) : undefined;
  if (!found) return [undefined];
  const { source, node } = found;
  const within = (one: Node): (Found | undefined)[] => membersOf({ source, node: one }, depth + 1);
  if (node.type === 'SpreadElement') return within(node.argument);
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(within);
  if (node.type === 'LogicalExpression' && node.operator === '&&') return within(node.right);
  if (node.type !== 'ObjectExpression' && node.type !== 'ArrayExpression') return [undefined];
  return itemsOf(node).flatMap((one) =>
    one.type === 'SpreadElement' ? within(one) : { source, node: one },
  );
}

function resolve({ source, node }: Found, depth = 0): Found | undefined {
  const value = valueOf(source, node);
  if (value?.type !== 'Identifier') return value && { source, node: value };
  for (const { specifiers, source: from } of importsOf(source)) {
    const binding = specifiers.find(({ local }) => local.name === value.name);
    if (!binding || binding.type === 'ImportNamespaceSpecifier') continue;
    const name = binding.type === 'ImportSpecifier' ? nameOf(binding.imported) : 'default';
    return exportOf(source, from.value, name ?? '', depth + 1);
  }
  return undefined;
}

function exportOf(
  importer: Source,
  specifier: string,
  name: string,
  depth: number,
): Found | undefined {
  const path = posix.join(posix.dirname(importer.path), specifier);
  const file = [path, `${path}.ts`, `${withoutExtension(path)}.ts`, `${path}/index.ts`].find(
    isFile,
  );
  if (!file || depth > MAX_DEPTH) return undefined;
  const source = parseSource(file, readFileSync(file, 'utf8'));
  const own =
    name === 'default'
      ? source.all('ExportDefaultDeclaration')[0]?.declaration
      : definitionOf(source, name);
  if (own) return resolve({ source, node: own }, depth);

  for (const { specifiers, source: from } of source.all('ExportNamedDeclaration')) {
    const passedOn = specifiers.find(({ exported }) => nameOf(exported) === name);
    if (passedOn && from)
      return exportOf(source, from.value, nameOf(passedOn.local) ?? '', depth + 1);
  }
  return source
    .all('ExportAllDeclaration')
    .map(({ source: from }) => exportOf(source, from.value, name, depth + 1))
    .find(Boolean);
}
