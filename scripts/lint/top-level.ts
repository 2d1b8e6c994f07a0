// What a module waits for while it is being evaluated.
import type { Node } from 'oxc-parser';
import { electronExportOf } from './imports.ts';
import { initialValueOf } from './scope.ts';
import {
  bare,
  closest,
  contains,
  isFunction,
  memberName,
  nameOf,
  type NodeOf,
  type Source,
  stringOf,
} from './syntax.ts';

const functionAround = (node: Node): Node | undefined =>
  closest(node, (outer) => isFunction(outer) || outer.type === 'PropertyDefinition');

/** Each top-level await, with every expression that has to settle before it can. */
export function topLevelWaits(source: Source): { node: Node; waitsFor: Set<Node> }[] {
  return source
    .all('AwaitExpression')
    .filter((node) => !functionAround(node))
    .map((node) => {
      const waitsFor = new Set<Node>();
      collect(source, node.argument, waitsFor);
      return { node, waitsFor };
    });
}

function collect(source: Source, expression: Node | null | undefined, found: Set<Node>): void {
  const node = expression && bare(expression);
  if (!node || found.has(node)) return;
  found.add(node);
  for (const next of dependenciesOf(source, node)) collect(source, next, found);
}

function dependenciesOf(source: Source, node: Node): (Node | null | undefined)[] {
  if (node.type === 'Identifier') return [initialValueOf(source, node)];
  if (node.type === 'ArrayExpression') return node.elements;
  if (node.type === 'SpreadElement') return [node.argument];
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'LogicalExpression') return [node.left, node.right];
  if (node.type === 'NewExpression' && nameOf(node.callee) === 'Promise')
    return callsThatResolve(source, node.arguments[0]);
  if (node.type !== 'CallExpression') return [];

  const callee = bare(node.callee);
  // main/index.ts awaits its setup through `step(name, work)`.
  const work = nameOf(callee) === 'step' ? node.arguments[1] : undefined;
  if (callee.type !== 'MemberExpression') return awaitedBy(source, work ?? callee);
  const method = memberName(callee) ?? '';
  if (['then', 'catch', 'finally'].includes(method))
    return [callee.object, ...node.arguments.flatMap((callback) => awaitedBy(source, callback))];
  if (['all', 'allSettled', 'resolve'].includes(method) && nameOf(callee.object) === 'Promise')
    return node.arguments;
  return method === 'map' ? node.arguments.flatMap((callback) => awaitedBy(source, callback)) : [];
}

/** What a function of this file awaits or returns. One from another file is left to the watchdog. */
function awaitedBy(source: Source, callee: Node): (Node | null)[] {
  const target = callee.type === 'Identifier' ? initialValueOf(source, callee) : callee;
  if (!target || !isFunction(target)) return [];
  const own = [...source.all('AwaitExpression'), ...source.all('ReturnStatement')].filter(
    (node) => functionAround(node) === target,
  );
  return [
    (target as NodeOf<'ArrowFunctionExpression'>).body,
    ...own.map(({ argument }) => argument),
  ];
}

/** In `new Promise(resolve => …)`, the one call that is handed `resolve`, if it is used just once. */
function callsThatResolve(source: Source, executor: Node | undefined): Node[] {
  if (!executor || !('params' in executor)) return [];
  const [resolve] = executor.params as Node[];
  const uses = source
    .all('Identifier')
    .filter(
      (node) => node !== resolve && node.name === nameOf(resolve) && contains(executor, node),
    );
  return source
    .all('CallExpression')
    .filter(
      (call) =>
        contains(executor, call) && uses.length > 0 && uses.every((use) => contains(call, use)),
    );
}

/** `app.whenReady()`, `app.on('ready', …)`, `app.once('ready', …)` or `once(app, 'ready')`. */
export function isWaitForReady(source: Source, node: Node): boolean {
  if (node.type !== 'CallExpression') return false;
  const isApp = (candidate: Node | undefined): boolean =>
    candidate !== undefined && electronExportOf(source, candidate) === 'app';
  const callee = bare(node.callee);
  const [first, second] = node.arguments;
  if (stringOf(second) === 'ready' && isApp(first)) return true;
  if (callee.type !== 'MemberExpression') return false;
  const method = memberName(callee) ?? '';
  const waits =
    method === 'whenReady' ||
    (['on', 'once', 'addListener'].includes(method) && stringOf(first) === 'ready');
  return waits && isApp(callee.object);
}

/** The `import()`s that a module starts as it is evaluated, and does not wait for. */
export function floatingImports(source: Source, awaited: Set<Node>): Node[] {
  return source
    .all('ImportExpression')
    .filter(
      (node) =>
        !functionAround(node) &&
        !awaited.has(node) &&
        !closest(node, ({ type }) => type === 'AwaitExpression'),
    );
}
