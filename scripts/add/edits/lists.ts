// Adds an entry to an object of the team's, or an item to an array, in code or in JSON.
import type { Node } from 'oxc-parser';
import { bare, nameOf, propertyOf } from '../../analysis/ast/nodes.ts';
import type { NodeOf, Source } from '../../analysis/ast/source.ts';
import { idsOf, keysOf, UNKNOWN } from './contents.ts';
import { type Edit, Obstacle } from './edit.ts';
import { type Hook, inScopeOf } from './functions.ts';
import {
  appendTo,
  changeCode,
  inStyleOf,
  isJson,
  isSameCode,
  itemsOf,
  type ListNode,
  parse,
  prependTo,
  splice,
  textOf,
  valueOf,
} from './syntax.ts';

export interface List {
  file: string;
  /** For a reader, as in "the View menu". A JSON file has none. */
  name?: string;
  find: (source: Source) => Node | undefined;
  /** Keys that lead from there to the list. Those that are missing are added. */
  path?: string[];
  /** The function that it lies in, whose parameters an entry may use. */
  hook?: Hook;
  isOptional?: boolean;
}

type ObjectNode = NodeOf<'ObjectExpression'>;
type Property = Extract<ObjectNode['properties'][number], { type: 'Property' }>;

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
      return withEntry(source, object, inStyleOf(source, entryOf(code)));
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
    return withEntry(source, object, `...${name}`);
  });
}

/** Ahead of a spread that cannot be read, so that a key of the team's in it would still win. */
const withEntry = (source: Source, object: ObjectNode, entry: string): string =>
  (keysOf(source, object).includes(UNKNOWN) ? prependTo : appendTo)(source, object, entry);

/** `id` is a key and its value, which no other item may have. */
export function addItem(list: List, item: string, id?: [key: string, value: string]): Edit {
  return editOf(list, item, (original) => {
    const [scoped, code] = list.hook ? inScopeOf(original, list.hook, item) : [original, item];
    const [source, array] = reach(scoped, list, 'ArrayExpression');
    if (hasItem(source, array, code)) return original.text;
    if (id && idsOf(source, array, id[0]).includes(id[1]))
      throw new Obstacle(`has "${id[1]}" in ${nameOfList(list)} already`);
    return appendTo(source, array, inStyleOf(source, code));
  });
}

const hasItem = (source: Source, list: ListNode, code: string): boolean =>
  itemsOf(list).some((item) => isSameCode(textOf(source, item), code));

const nameOfList = ({ name, path = [] }: List): string =>
  [path.length > 0 && `\`${path.join('.')}\``, name].filter(Boolean).join(' of ');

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
    const isLast = index === path.length - 1;
    const listOf = (content: string): string =>
      isLast && type === 'ArrayExpression' ? `[${content}]` : `{${content && ` ${content} `}}`;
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
        appendTo(source, node, inStyleOf(source, `${keyFor(file, key)}: ${listOf('')}`)),
      );

    // A list that has a name may be used elsewhere too, so we add to a copy.
    const isNamed = /^(Identifier|MemberExpression)$/.test(bare(own.value).type);
    if (isNamed && (isLast || isShared(source, own.value))) {
      const copy = `${own.shorthand ? `${key}: ` : ''}${listOf(`...${textOf(source, own.value)}`)}`;
      return retry(splice(source.text, own.value.start, own.value.end, copy));
    }
    node = valueOf(source, own.value);
  }
  if (node?.type !== type) throw notFound;
  return [source, node as NodeOf<Type>];
}

/** Whether a name occurs anywhere but in its declaration and here. A shorthand property has it twice. */
const isShared = (source: Source, name: Node): boolean =>
  new Set(source.named(nameOf(name) ?? '').map(({ start }) => start)).size !== 2;
