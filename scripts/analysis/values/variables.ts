// What a variable may be: by its declaration, its assignments, or the callers of its function.
import type { Node } from 'oxc-parser';
import { bare, calleeName, isFunction, nameOf, parentOf } from '../ast/nodes.ts';
import { localReachOf } from '../ast/reach.ts';
import { declarationOf, usesOf } from '../ast/scope.ts';
import { type NodeOf, perNode } from '../ast/source.ts';
import { guarded } from './branches.ts';
import { usesOfValue } from './call-sites.ts';
import { laterValuesOf, stepFrom } from './definitions.ts';
import {
  ABSENT,
  type Choice,
  type Follow,
  isNullish,
  withTraceFlags,
  OPAQUE,
  atNode,
  type Trace,
} from './execution-trace.ts';
import { enterCall, propertyChoices, withWrites } from './properties.ts';
import { writesToGlobal } from './property-writes.ts';
import { isOfLoop } from './varying-conditions.ts';

/** The values that a variable may have. Undefined if nothing is known but its name. */
export function variableChoices(
  at: Choice,
  use: NodeOf<'Identifier'>,
  follow: Follow,
): Choice[] | undefined {
  const declaration = declarationOf(at.source, use);
  const holder = declaration && parentOf(declaration);
  if (!declaration || !holder) return globalChoices(at, use.name, follow);
  const isNamedDefinition =
    holder.type !== 'VariableDeclarator' && 'id' in holder && holder.id === declaration;
  if (isNamedDefinition || holder.type.startsWith('Import')) {
    const next = stepFrom(at);
    return next && follow({ ...next, trace: at.trace });
  }

  const later = laterValuesOf(at, declaration).map((node) => atNode(at, node));
  const isEmpty = holder.type === 'VariableDeclarator' && !holder.init && !isOfLoop(holder);
  // Bundlers declare a module's variables in one place, and fill them in another.
  const [only, another] = later;
  if (isEmpty && only && !another && localReachOf(only.node) === 'always') return follow(only);
  const first = firstChoicesOf(atNode(at, declaration), follow);
  if (!only) return first.every(({ node }) => node === OPAQUE) ? undefined : first.flatMap(follow);
  return withWrites(first, later, follow);
}

/** The values of a global that the app itself sets, as with `global.root = …`. */
function globalChoices(at: Choice, name: string, follow: Follow): Choice[] | undefined {
  const isNodes = name in globalThis || /^(require|module|__(dir|file)name)$/.test(name);
  const writes = isNodes ? [] : writesToGlobal(at.trace, name);
  const values = writes.map(({ source, node }) => ({ source, node, trace: at.trace }));
  return values.length > 0 ? withWrites([], values, follow) : undefined;
}

/** The initial values of a name or a pattern that is being declared. */
function firstChoicesOf(at: Choice, follow: Follow): Choice[] {
  const { node } = at;
  const parent = parentOf(node);
  const given = at.given?.get(node.parent?.type === 'RestElement' ? node.parent : node);
  if (given) return [{ ...given, trace: at.trace }];
  if (parent?.type === 'VariableDeclarator') {
    const loop = parent.parent?.parent;
    if (loop?.type === 'ForOfStatement') return iterationsOf(loop, atNode(at, loop.right), follow);
    return [atNode(at, parent.init ?? (isOfLoop(parent) ? OPAQUE : ABSENT))];
  }
  if (parent?.type === 'AssignmentPattern')
    return firstChoicesOf(atNode(at, parent), follow)
      .flatMap(follow)
      .flatMap((one) => {
        const fallback = atNode({ ...at, trace: one.trace }, parent.right);
        if (isNullish(one)) return [fallback];
        return one.node === OPAQUE
          ? [one, fallback].map((each) => withTraceFlags(each, { isAlternative: true }))
          : [one];
      });
  if (parent && isFunction(parent)) return passedFor(at, parent, follow);
  if (parent?.type === 'RestElement' && parent.parent && isFunction(parent.parent))
    return passedFor(atNode(at, parent), parent.parent, follow);

  if (parent?.type === 'ArrayPattern') {
    const index = (parent.elements as unknown[]).indexOf(node);
    return firstChoicesOf(atNode(at, parent), follow)
      .flatMap(follow)
      .map((list) => itemAt(list, index));
  }
  const pattern =
    parent?.type === 'Property' || parent?.type === 'RestElement' ? parent.parent : undefined;
  if (pattern?.type !== 'ObjectPattern') return [atNode(at, OPAQUE)];
  const objects = firstChoicesOf(atNode(at, pattern), follow).flatMap(follow);
  if (parent?.type !== 'Property') return objects;
  const name = parent.computed ? undefined : nameOf(parent.key);
  return name === undefined
    ? [atNode(at, OPAQUE)]
    : objects.flatMap((object) =>
        object.isPlaceholder ? [] : propertyChoices(object, name, follow),
      );
}

export function itemAt(list: Choice, index: number): Choice {
  const { node } = list;
  const items =
    node.type === 'ArrayExpression' && !isAddedTo(list.source, node)
      ? node.elements.slice(0, index + 1)
      : [];
  const isPlain = items.every((item) => item?.type !== 'SpreadElement');
  return atNode(list, (isPlain && items[index]) || OPAQUE);
}

/** The items that an array may have. OPAQUE stands for those that are not known. */
export function itemsOf(list: Choice, follow: Follow): Choice[] {
  return follow(list).flatMap((one) => {
    const { node } = one;
    const callee = node.type === 'CallExpression' && bare(node.callee);
    if (callee && callee.type === 'MemberExpression' && nameOf(callee.property) === 'filter')
      return itemsOf(withTraceFlags(atNode(one, callee.object), { isAlternative: true }), follow);
    if (node.type !== 'ArrayExpression' || one.outside)
      return one.isPlaceholder ? [] : [atNode(one, OPAQUE)];
    if (one.trace.search.stepsLeft-- <= 0) return [atNode(one, OPAQUE)];
    const elements =
      node.elements.length === 0 || isAddedTo(one.source, node)
        ? [...node.elements, OPAQUE]
        : node.elements;
    return elements.flatMap((item) =>
      item?.type === 'SpreadElement'
        ? itemsOf(atNode(one, item.argument), follow)
        : [atNode(one, item ?? ABSENT)],
    );
  });
}

/** The items of a loop. A trace stays with one item, as it does with one caller of a function. */
function iterationsOf(loop: Node, list: Choice, follow: Follow): Choice[] {
  const taken = list.trace.callers.get(loop);
  return itemsOf(list, follow)
    .filter(({ node }) => node === (taken ?? node))
    .map((item) =>
      withTraceFlags(item, { callers: new Map(item.trace.callers).set(loop, item.node) }),
    );
}

const isAddedTo = perNode((source, node): boolean => {
  const holder = parentOf(node);
  if (holder?.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier') return false;
  return usesOf(source, holder.id.name, holder.id).some(
    ({ parent }) =>
      parent?.type === 'MemberExpression' &&
      /^(push|unshift|splice)$/.test(nameOf(parent.property) ?? ''),
  );
});

/** What each call of a function passes for one of its parameters. */
function passedFor(parameter: Choice, target: Node, follow: Follow): Choice[] {
  const { trace } = parameter;
  const unknown = atNode(parameter, OPAQUE);
  if (!trace.search.app) return [unknown];
  const list = receiverFor(target, parameter.node, /^(forEach|map)$/);
  if (list) return iterationsOf(target, atNode(parameter, list), follow);
  const promise = receiverFor(target, parameter.node, /^then$/);
  if (promise) return [atNode(parameter, promise)];

  const callee = { source: parameter.source, node: target, trace };
  const { calls, escapes } = usesOfValue(callee, follow);
  const caller = trace.callers.get(target);
  const passed = calls
    .filter(({ node }) => node === (caller ?? node))
    .flatMap(({ source, node }) => {
      const call = guarded(
        { source, node, trace: { ...trace, callers: new Map(trace.callers).set(target, node) } },
        follow,
      );
      return argumentsOf(call, node.arguments, follow).map(({ args, trace: taken }) => ({
        ...(enterCall(callee, args)?.given?.get(parameter.node) ?? unknown),
        trace: taken,
      }));
    });
  return caller || (passed.length > 0 && escapes.length === 0) ? passed : [...passed, unknown];
}

/** A call's arguments with a final `...list` expanded, once for each array that it may be. */
function argumentsOf(
  call: Choice,
  nodes: Node[],
  follow: Follow,
): { args: Choice[]; trace: Trace }[] {
  const written = nodes.map((node) => atNode(call, node));
  const last = nodes.at(-1);
  const lists = last?.type === 'SpreadElement' ? follow(atNode(call, last.argument)) : [];
  if (lists.length === 0) return [{ args: written, trace: call.trace }];
  return lists.map((list) => {
    const items =
      list.node.type === 'ArrayExpression' &&
      list.node.elements.map((item) => atNode(list, item ?? ABSENT));
    return { args: items ? [...written.slice(0, -1), ...items] : written, trace: list.trace };
  });
}

/** The `receiver` of `receiver.method(callback)`, if `parameter` is the callback's first. */
function receiverFor(callback: Node, parameter: Node, methods: RegExp): Node | undefined {
  const call = parentOf(callback);
  const isFirst = 'params' in callback && (callback.params as Node[])[0] === parameter;
  if (!isFirst || call?.type !== 'CallExpression' || call.arguments[0] !== callback)
    return undefined;
  const isMethod = call.callee.type === 'MemberExpression' && methods.test(calleeName(call) ?? '');
  return isMethod ? (call.callee as NodeOf<'MemberExpression'>).object : undefined;
}
