// The calls of `require`, under all the names that it goes by.
import type { Node } from 'oxc-parser';
import { callsOf, contains, memberName, nameOf, parentOf, stringOf } from '../ast/nodes.ts';
import { declarationOf, usesOf } from '../ast/scope.ts';
import { type NodeOf, perSource, type Source } from '../ast/source.ts';
import { usesOfValue } from '../values/call-sites.ts';
import { choicesOf } from '../values/choices.ts';
import { definitionOf } from '../values/definitions.ts';
import { newTrace } from '../values/execution-trace.ts';
import type { Load } from './load.ts';

type Traits = Pick<Load, 'isShim' | 'needsGlobal' | 'from' | 'obstacle'>;

/** An expression that gives a `require`. */
interface Maker extends Traits {
  node: Node;
}

const ELSEWHERE = 'this require is made for another folder';

export function requiresIn(source: Source): Load[] {
  const makers = makersIn(source);
  const shims = makers.filter(({ isShim }) => isShim);
  const free = usesOf(source, 'require')
    .filter((use) => !shims.some(({ node }) => contains(node, use)))
    .map((node) => ({ node, needsGlobal: true }));
  return [...free, ...makers].flatMap((maker) => callsOfMaker(source, maker));
}

/** Through a `require` that another file exports, as the chunks of a bundle share theirs. */
export function borrowedRequiresIn(source: Source): Load[] {
  return source.all('ImportDeclaration').flatMap((declaration) => {
    const other =
      declaration.source.value.startsWith('.') && source.link?.(declaration.source.value);
    const makers = other ? makersIn(other) : [];
    if (!other || makers.length === 0) return [];
    return declaration.specifiers.flatMap(({ local }) => {
      const { node } = definitionOf({ source, node: local });
      const maker = makers.find((one) => one.node === node);
      return maker ? callsOfMaker(source, { ...maker, node: local, from: other.path }) : [];
    });
  });
}

function callsOfMaker(source: Source, { node: start, ...traits }: Maker): Load[] {
  const load = (node: Node, target: Node, more?: Traits): Load => ({
    kind: 'require',
    node,
    target,
    names: [],
    ...traits,
    ...more,
  });
  const parent = parentOf(start);
  if (parent?.type === 'CallExpression' && parent.callee === start)
    return parent.arguments.slice(0, 1).map((target) => load(parent, target));
  const { calls, escapes } = usesOfValue({ source, node: start, trace: newTrace() }, choicesOf);
  return [
    ...calls.flatMap(({ node }) => node.arguments.slice(0, 1).map((target) => load(node, target))),
    ...escapes.map(({ node }) => load(node, node, { obstacle: 'require is handed to other code' })),
  ];
}

const makersIn = perSource((source): Maker[] => {
  const isDefinedHere = (node: Node): boolean =>
    source
      .named('require')
      .some((use) => contains(node, use) && declarationOf(source, use) !== undefined);
  return [
    ...createRequiresIn(source).map((node) => ({
      node,
      obstacle: isOwnUrl(source, node.arguments[0]) ? undefined : ELSEWHERE,
    })),
    ...shimsIn(source).map((node) => ({ node, isShim: true, needsGlobal: !isDefinedHere(node) })),
    ...callsOf(source, 'eval').flatMap((node) =>
      stringOf(node.arguments[0]) === 'require' ? [{ node }] : [],
    ),
    ...usesOf(source, 'module').flatMap(({ parent }) =>
      parent?.type === 'MemberExpression' && memberName(parent) === 'require'
        ? [{ node: parent, needsGlobal: true }]
        : [],
    ),
  ];
});

function createRequiresIn(source: Source): NodeOf<'CallExpression' | 'NewExpression'>[] {
  const renamed = source.named('createRequire').flatMap(({ parent }) => {
    const local =
      parent?.type === 'ImportSpecifier'
        ? parent.local
        : parent?.type === 'Property' && parent.value;
    return local && local.type === 'Identifier' && local.name !== 'createRequire'
      ? callsOf(source, local.name).filter(
          ({ callee }) => definitionOf({ source, node: callee }).outside === 'module.createRequire',
        )
      : [];
  });
  return [...callsOf(source, 'createRequire'), ...renamed];
}

/** A `require` made for another folder finds other files. */
function isOwnUrl(source: Source, argument: Node | undefined): boolean {
  if (!argument) return false;
  const isOwn = (node: Node): boolean =>
    nameOf(node) === '__filename' ||
    /^(\w+\()?import\.meta\.\w+\)?$|pathToFileURL\(__filename\)/.test(
      source.text.slice(node.start, node.end),
    );
  return isOwn(argument) || isOwn(definitionOf({ source, node: argument }).node);
}

/** Known by the message that they throw, since minifying takes their names. */
function shimsIn(source: Source): Node[] {
  const at = source.text.search(/Dynamic require of "|Calling `require` for "/);
  if (at < 0) return [];
  return source
    .all('VariableDeclarator')
    .filter(({ start, end }) => start < at && at < end && end - start < 1500)
    .flatMap(({ init }) => init ?? []);
}
