// What a module waits for while it is being evaluated, in its own functions and in other files'.
import type { Node } from 'oxc-parser';
import {
  bare,
  calleeName,
  closest,
  contains,
  functionAround,
  nameOf,
  stringOf,
} from '../ast/nodes.ts';
import { usesOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { type Definition, definitionOf, enter } from '../values/definitions.ts';
import { exitsIn, resultsOf } from '../values/results.ts';
import { electronExportOf } from './imports.ts';

export interface Wait {
  node: Node;
  /** Every expression that has to settle before this await can. */
  waitsFor: Set<Node>;
  /** The wait for `ready`, if that is among them. */
  ready?: Definition;
}

const MAX_DEPTH = 40;
const MAX_VISITS = 30;

export const topLevelAwaits = (source: Source): NodeOf<'AwaitExpression'>[] =>
  source.all('AwaitExpression').length === 0
    ? []
    : (exitsIn(source).get(undefined) ?? []).filter((node) => node.type === 'AwaitExpression');

/** The first top-level `await`, or else `for await` or `await using`. */
export const firstTopLevelAwait = (source: Source): Node | undefined =>
  topLevelAwaits(source)[0] ??
  [
    ...source.all('ForOfStatement').filter((loop) => loop.await),
    ...source.all('VariableDeclaration').filter(({ kind }) => kind === 'await using'),
  ].find((node) => !functionAround(node));

export function topLevelWaits(source: Source): Wait[] {
  return topLevelAwaits(source).map((node) => {
    let ready: Definition | undefined;
    // A helper that is handed its work waits for something else at each call, so it is visited again.
    const visits = new Map<Node, number>();
    (function collect(expression: Definition, depth: number): void {
      const isAwait = expression.node.type === 'AwaitExpression';
      const at = isAwait ? expression : definitionOf(expression);
      const count = visits.get(at.node) ?? 0;
      if (at.outside || depth > MAX_DEPTH || count > (at.given?.size ? MAX_VISITS : 0)) return;
      visits.set(at.node, count + 1);
      if (!ready && isWaitForReady(at.source, at.node)) ready = at;
      for (const next of dependenciesOf(at)) collect(next, depth + 1);
    })({ source, node: node.argument }, 0);
    return { node, waitsFor: new Set(visits.keys()), ready };
  });
}

function dependenciesOf(at: Definition): Definition[] {
  const { node } = at;
  const here = (...nodes: (Node | null | undefined)[]): Definition[] =>
    nodes.flatMap((one) => (one ? [{ ...at, node: one }] : []));
  if (node.type === 'AwaitExpression' || node.type === 'SpreadElement') return here(node.argument);
  if (node.type === 'ArrayExpression') return node.elements.flatMap((one) => here(one));
  if (node.type === 'ConditionalExpression') return here(node.consequent, node.alternate);
  if (node.type === 'LogicalExpression') return here(node.left, node.right);
  if (node.type === 'NewExpression' && nameOf(node.callee) === 'Promise')
    return here(...callsThatResolve(at.source, node.arguments[0]));
  if (node.type !== 'CallExpression') return [];

  const callee = bare(node.callee);
  const args = here(...node.arguments);
  const ofCallbacks = (): Definition[] =>
    args.flatMap((callback) => resultsOf(enter(callback, [])));
  const method = calleeName(node) ?? '';
  if (callee.type === 'MemberExpression') {
    if (['then', 'catch', 'finally'].includes(method))
      return [...here(callee.object), ...ofCallbacks()];
    if (['all', 'allSettled', 'resolve'].includes(method) && nameOf(callee.object) === 'Promise')
      return args;
    if (method === 'map') return ofCallbacks();
  }
  return resultsOf(enter({ ...at, node: callee }, args));
}

/** In `new Promise(resolve => …)`, the calls that enclose every use of `resolve`. */
function callsThatResolve(source: Source, executor: Node | undefined): Node[] {
  const [resolve] = executor && 'params' in executor ? (executor.params as Node[]) : [];
  if (!executor || resolve?.type !== 'Identifier') return [];
  // A use behind `if (app.isReady())` is no way out, since the app is not ready.
  const uses = usesOf(source, resolve.name, resolve).filter((use) => !isOnlyWhenReady(use));
  const calls: Node[] = [];
  for (
    let outer: Node | null | undefined = uses[0]?.parent;
    outer && outer !== executor;
    outer = outer.parent
  )
    if (outer.type === 'CallExpression') calls.push(outer);
  return calls.filter((call) => uses.every((use) => contains(call, use)));
}

const isOnlyWhenReady = (node: Node): boolean =>
  closest(
    node,
    (outer) =>
      (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') &&
      outer.test.type === 'CallExpression' &&
      calleeName(outer.test) === 'isReady' &&
      contains(outer.consequent, node),
  ) !== undefined;

/** `app.whenReady()`, `app.on('ready', …)`, `app.once('ready', …)` or `once(app, 'ready')`. */
export function isWaitForReady(source: Source, node: Node): boolean {
  if (node.type !== 'CallExpression' || isOnlyWhenReady(node)) return false;
  const isApp = (candidate: Node | undefined): boolean =>
    candidate !== undefined && electronExportOf(source, candidate) === 'app';
  const callee = bare(node.callee);
  const [first, second] = node.arguments;
  if (stringOf(second) === 'ready' && isApp(first)) return true;
  if (callee.type !== 'MemberExpression') return false;
  const method = calleeName(node) ?? '';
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

const DECLARATION = /^(export )?(default )?(async )?(function|class)\b.*[{(]\n[^]*?^\}/gm;

/** A quick test, by regex, of formatted code: is there an `await` outside its functions and classes? */
export const mayAwaitAtTop = (text: string): boolean =>
  text.includes('await') && /\bawait\b/.test(text.replace(DECLARATION, ''));
