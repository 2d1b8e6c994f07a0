// Whether a piece of code is sure to run when its file does. Only then is a fault in it certain.
import type { Node } from 'oxc-parser';
import { memoize } from '../../lib/memoize.ts';
import {
  bare,
  calleeName,
  closest,
  functionAround,
  isFunction,
  memberName,
  nameOf,
  parentOf,
} from './nodes.ts';
import { usesOf } from './scope.ts';
import { type NodeOf, perSource, type Source } from './source.ts';

/** From the surest down. `called`: in a function, whenever that is called. `caught`: its failure is handled. */
export type Reach = 'always' | 'called' | 'conditional' | 'caught';

const ORDER: Reach[] = ['always', 'called', 'conditional', 'caught'];
const MAX_DEPTH = 60;

export const weaker = (a: Reach, b: Reach): Reach => (ORDER.indexOf(a) > ORDER.indexOf(b) ? a : b);

const known = perSource(() => new Map<Node, Reach>());

export function reachOf(source: Source, node: Node, depth = 0): Reach {
  const local = localReachOf(node);
  const around = functionAround(node);
  if (!around || local === 'caught') return local;
  if (!known(source).has(around)) {
    known(source).set(around, 'called'); // For a function that calls itself.
    const calls = depth > MAX_DEPTH ? [] : callsOfFunction(source, around);
    const reaches = calls.map((call) => reachOf(source, call, depth + 1));
    known(source).set(around, ORDER.find((reach) => reaches.includes(reach)) ?? 'called');
  }
  return weaker(local, known(source).get(around) ?? 'called');
}

/** Within its own function. */
export function localReachOf(node: Node): Reach {
  let reach: Reach = 'always';
  for (
    let [inner, outer] = [node, parentOf(node)];
    outer && !isFunction(outer);
    [inner, outer] = [outer, parentOf(outer)]
  ) {
    if (outer.type === 'TryStatement' && outer.block === inner && recovers(outer.handler?.body))
      return 'caught';
    if (node.type === 'ImportExpression' && handlesRejection(outer, inner)) return 'caught';
    if (isBranch(outer, inner)) reach = 'conditional';
  }
  return reach;
}

function handlesRejection(outer: Node, inner: Node): boolean {
  if (outer.type !== 'CallExpression' || outer.callee !== inner) return false;
  const method = calleeName(outer);
  const [first, second] = outer.arguments;
  const handler = method === 'catch' ? first : method === 'then' ? second : undefined;
  return recovers(handler && 'body' in handler ? (handler.body as Node) : handler);
}

/** A handler that always throws, or ends the app, only passes the failure on. */
function recovers(handler: Node | undefined): boolean {
  if (handler?.type !== 'BlockStatement') return handler !== undefined && !givesUp(handler);
  return !handler.body.some(
    (statement) => statement.start <= firstExitIn(handler) && givesUp(statement),
  );
}

function givesUp(node: Node): boolean {
  if (node.type === 'ThrowStatement') return true;
  if (node.type === 'ReturnStatement') return node.argument !== null && givesUp(node.argument);
  const call = bare(node.type === 'ExpressionStatement' ? node.expression : node);
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { object } = call.callee;
  const owner = object.type === 'MemberExpression' ? memberName(object) : nameOf(object);
  return /^(process\.exit|app\.(exit|quit))$/.test(`${owner}.${calleeName(call)}`);
}

function isBranch(outer: Node, inner: Node): boolean {
  if (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression')
    return outer.test !== inner;
  if (outer.type === 'LogicalExpression' || outer.type === 'AssignmentPattern')
    return outer.right === inner;
  if (outer.type === 'BlockStatement' || outer.type === 'Program')
    return inner.start > firstExitIn(outer);
  return /^(SwitchCase|CatchClause|(While|For|ForIn|ForOf)Statement)$/.test(outer.type);
}

/** Where the first `if (…) return` of a block starts: what follows it may not run. */
const firstExitIn = memoize(
  (block: NodeOf<'BlockStatement' | 'Program'>) =>
    (block.body as Node[]).find(exits)?.start ?? Infinity,
);

function exits(node: Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return node.body.some(exits);
  if (node?.type === 'IfStatement') return exits(node.consequent) || exits(node.alternate);
  return node?.type === 'ReturnStatement';
}

/** The places that surely call a function, if they run themselves. */
function callsOfFunction(source: Source, target: Node): Node[] {
  const callsOfName = (name: Node | null | undefined): Node[] =>
    name?.type === 'Identifier' ? usesOf(source, name.name, name).filter(isCalled) : [];
  if (target.type === 'FunctionDeclaration') return callsOfName(target.id);
  if (isCalled(target)) return [target];
  // A bundler's lazy module: `var load = wrap({ 'a.js'() {…} })`, and later `load()`.
  const holder = closest(
    target,
    ({ type }) => !/^(Property|ObjectExpression|CallExpression)$/.test(type),
  );
  if (holder?.type !== 'VariableDeclarator' || !holder.init) return [];
  const isWrapped =
    holder.init.type === 'CallExpression' &&
    holder.init.callee.type === 'Identifier' &&
    /^(__commonJS|__esm|[\w$]{1,3}$)/.test(holder.init.callee.name);
  return holder.init === target || isWrapped ? callsOfName(holder.id) : [];
}

function isCalled(node: Node): boolean {
  const call = parentOf(node);
  if (call?.type !== 'CallExpression') return false;
  const callee = bare(call.callee);
  if (callee === node) return true;
  // `app.whenReady().then(f)` and `app.on('ready', f)`
  const [first, second] = call.arguments;
  if (second === node) return first?.type === 'Literal' && first.value === 'ready';
  return (
    first === node &&
    callee.type === 'MemberExpression' &&
    callee.object.type === 'CallExpression' &&
    calleeName(callee.object) === 'whenReady' &&
    calleeName(call) === 'then'
  );
}
