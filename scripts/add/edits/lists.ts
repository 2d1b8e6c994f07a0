// Adds an entry to an object of the team's, or an item to an array, in code or in JSON.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Node } from 'oxc-parser';
import { bare, nameOf, propertyOf, stringOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import type { NodeOf, Source } from '../../analysis/ast/source.ts';
import { isFile, withoutExtension } from '../../lib/paths.ts';
import { type Edit, Obstacle } from './edit.ts';
import { type Hook, inScopeOf } from './functions.ts';
import { importsOf } from './imports.ts';
import {
  appendTo,
  changeCode,
  definitionOf,
  inStyleOf,
  isJson,
  isSameCode,
  itemsOf,
  type ListNode,
  parse,
  splice,
  textOf,
  valueOf,
} from './syntax.ts';

export interface List {
  file: string;
  /** For a reader, as in "the contract". */
  name: string;
  find: (source: Source) => Node | undefined;
  /** Keys that lead from there to the list. Those that are missing are added. */
  path?: string[];
  /** The function that it lies in, whose parameters an entry may use. */
  hook?: Hook;
  isOptional?: boolean;
}

type ObjectNode = NodeOf<'ObjectExpression'>;
type Property = Extract<ObjectNode['properties'][number], { type: 'Property' }>;

/** Stands for the keys of an object that cannot be read, as one that a function returns. */
const UNKNOWN = '*';

export const below = (list: List, ...path: string[]): List => ({ ...list, path });

const keyFor = (file: string, key: string): string =>
  isJson(file) ? JSON.stringify(key) : /^[\w$]+$/.test(key) ? key : `'${key}'`;

/** With `ifTaken: 'keep'`, a value that the team has set stays, and is no obstacle. */
export function addEntry(list: List, key: string, value: string, ifTaken?: 'keep'): Edit {
  const entryOf = (code: string): string =>
    code === key ? key : `${keyFor(list.file, key)}: ${code}`;
  return editOf(list, entryOf(value), (original) => {
    const [scoped, code] = list.hook ? inScopeOf(original, list.hook, value) : [original, value];
    const [source, object] = reach(scoped, list, 'ObjectExpression');
    const present = propertyOf(object, key);
    if (present && isSameCode(textOf(source, present), code)) return original.text;
    if (!keysOf(source, object).includes(key))
      return appendTo(source, object, inStyleOf(source, entryOf(code)));
    if (ifTaken === 'keep') return original.text;
    throw new Obstacle(`has "${key}" in ${nameOfList(list)} already`);
  });
}

/** All entries of another object. Its `keys` must be free. */
export function addSpread(list: List, name: string, keys: string[]): Edit {
  return editOf(list, `...${name}`, (original) => {
    const [source, object] = reach(original, list, 'ObjectExpression');
    if (hasItem(source, object, `...${name}`)) return original.text;
    const taken = keysOf(source, object).find((key) => keys.includes(key));
    if (taken) throw new Obstacle(`has "${taken}" in ${nameOfList(list)} already`);
    return appendTo(source, object, `...${name}`);
  });
}

/** `id` is a key and its value, which no other item may have. */
export function addItem(list: List, item: string, id?: [key: string, value: string]): Edit {
  return editOf(list, item, (original) => {
    const [scoped, code] = list.hook ? inScopeOf(original, list.hook, item) : [original, item];
    const [source, array] = reach(scoped, list, 'ArrayExpression');
    if (hasItem(source, array, code)) return original.text;
    if (
      id &&
      itemsOf(array).some((one) => stringOf(propertyOf(valueOf(source, one), id[0])) === id[1])
    )
      throw new Obstacle(`has "${id[1]}" in ${nameOfList(list)} already`);
    return appendTo(source, array, inStyleOf(source, code));
  });
}

const hasItem = (source: Source, list: ListNode, code: string): boolean =>
  itemsOf(list).some((item) => isSameCode(textOf(source, item), code));

const nameOfList = ({ name, path = [] }: List): string =>
  path.length > 0 ? `${path.join('.')} of ${name}` : name;

const editOf = (list: List, line: string, change: (source: Source) => string): Edit => ({
  file: list.file,
  where: `in ${nameOfList(list)}`,
  lines: `${line},`,
  isOptional: list.isOptional,
  apply: (text) => changeCode(list.file, text, change),
});

/** The list's node, and the file as it is once that node exists. */
function reach<Type extends ListNode['type']>(
  source: Source,
  list: List,
  type: Type,
): [Source, NodeOf<Type>] {
  const { file, path = [] } = list;
  const retry = (text: string): [Source, NodeOf<Type>] =>
    reach(parse(source.path, text), list, type);
  const notFound = new Obstacle(`does not have ${nameOfList(list)} in a form that can be added to`);
  let node = list.find(source);
  for (const [index, key] of path.entries()) {
    if (node?.type !== 'ObjectExpression') throw notFound;
    const isArray = type === 'ArrayExpression' && index === path.length - 1;
    const own = node.properties.findLast(
      (one): one is Property => one.type === 'Property' && nameOf(one.key) === key,
    );
    // A spread may set this key too, and one of the two would then be lost.
    const spreads = node.properties.filter(
      (one) => one.type === 'SpreadElement' && one.start > (own?.start ?? -1),
    );
    if (spreads.flatMap((one) => keysOf(source, one)).some((one) => one === key || one === UNKNOWN))
      throw notFound;
    if (!own)
      return retry(
        appendTo(source, node, inStyleOf(source, `${keyFor(file, key)}: ${isArray ? '[]' : '{}'}`)),
      );

    // An array that has a name may be used elsewhere too, so it is left as it is.
    const isNamed = /^(Identifier|MemberExpression)$/.test(bare(own.value).type);
    if (isArray && isNamed) {
      const copy = `${own.shorthand ? `${key}: ` : ''}[...${textOf(source, own.value)}]`;
      return retry(splice(source.text, own.value.start, own.value.end, copy));
    }
    node = valueOf(source, own.value);
  }
  if (node?.type !== type) throw notFound;
  return [source, node as NodeOf<Type>];
}

/** With those that its spreads bring, from other files too. */
function keysOf(source: Source, node: Node, seen = new Set<Node>()): string[] {
  const value = valueOf(source, node.type === 'SpreadElement' ? node.argument : node);
  if (!value || seen.has(value)) return [];
  const keysIn = (one: Node, from = source): string[] => keysOf(from, one, seen.add(value));
  if (value.type === 'ConditionalExpression')
    return [...keysIn(value.consequent), ...keysIn(value.alternate)];
  if (value.type === 'LogicalExpression' && value.operator === '&&') return keysIn(value.right);
  if (value.type === 'ObjectExpression')
    return value.properties.flatMap((one) =>
      one.type === 'Property' ? (nameOf(one.key) ?? UNKNOWN) : keysIn(one),
    );
  const imported = value.type === 'Identifier' && importedDefinition(source, value.name);
  return imported ? keysIn(imported.node, imported.source) : [UNKNOWN];
}

function importedDefinition(
  importer: Source,
  name: string,
): { source: Source; node: Node } | undefined {
  for (const { specifiers, source: from } of importsOf(importer)) {
    const binding = specifiers.find(({ local }) => local.name === name);
    if (binding?.type !== 'ImportSpecifier') continue;
    const path = posix.join(posix.dirname(importer.path), from.value);
    const file = [path, `${path}.ts`, `${withoutExtension(path)}.ts`, `${path}/index.ts`].find(
      isFile,
    );
    const source = file && parseSource(file, readFileSync(file, 'utf8'));
    const node = source && definitionOf(source, nameOf(binding.imported) ?? name);
    return source && node ? { source, node } : undefined;
  }
  return undefined;
}
