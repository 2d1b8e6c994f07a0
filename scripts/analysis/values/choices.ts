// All values that an expression may have. definitions.ts gives the one that it surely has.
import type { Node } from 'oxc-parser';
import {
  bare,
  calleeName,
  functionAround,
  isFunction,
  memberName,
  stringOf,
} from '../ast/nodes.ts';
import type { NodeOf } from '../ast/source.ts';
import { asyncBodyOf, enumObjectOf, isAsyncBody } from '../ast/transpiler-helpers.ts';
import { branchesOf, guarded, operandsOf } from './branches.ts';
import { type Definition, moduleOf, stepFrom } from './definitions.ts';
import {
  asAlternatives,
  type Choice,
  isNullish,
  withTraceFlags,
  OPAQUE,
  atNode,
  type Trace,
} from './execution-trace.ts';
import { enterCall, isMerge, propertyChoices } from './properties.ts';
import { resultsOf } from './results.ts';
import { itemAt, itemsOf, variableChoices } from './variables.ts';

const MAX_DEPTH = 80;
const MAX_CHOICES = 64;
/** Matches a function that copies properties or joins its arguments, which is not followed. */
const LOOPS_OVER_INPUT =
  /\bfor\s*\([^;)]*\bin\b|Object\.(keys|entries|assign\.)|\barguments\b|\(\.\.\.\w+\)[^]*\bfor\s*\(/;

/** The values that an expression may have. Never empty: a search that gives up gives OPAQUE. */
export function choicesOf(expression: Choice): Choice[] {
  const choices = follow(expression);
  return choices.length > 0 ? choices : [atNode(expression, OPAQUE)];
}

function follow(expression: Choice): Choice[] {
  const { search } = expression.trace;
  search.reached?.add(expression.node);
  const isAtEnd = expression.end === expression.node || expression.node.end === 0;
  if (expression.outside || isAtEnd) return [expression];
  const at = { ...expression, node: bare(expression.node) };
  // A value that comes back to itself adds nothing, unless it does so with other arguments.
  if (search.active.has(at.node)) return at.given?.size ? [atNode(at, OPAQUE)] : [];
  if (search.stepsLeft-- <= 0 || search.active.size > MAX_DEPTH) return [atNode(at, OPAQUE)];

  if (search.app) search.app.stepsTaken++;
  search.active.add(at.node);
  const choices = choicesBehind(at) ?? [{ ...at, end: at.node }];
  search.active.delete(at.node);
  return choices.length > MAX_CHOICES
    ? [...choices.slice(0, MAX_CHOICES), atNode(at, OPAQUE)]
    : choices;
}

function choicesBehind(at: Choice): Choice[] | undefined {
  const { node } = at;
  if (node.type === 'ConditionalExpression') return branchesOf(at, node, choicesOf).flatMap(follow);
  if (node.type === 'LogicalExpression') return operandsOf(at, node, follow);
  if (node.type === 'AssignmentExpression')
    return /^(\|\||\?\?)?=$/.test(node.operator) ? follow(atNode(at, node.right)) : undefined;
  if (node.type === 'Identifier' && node.name !== 'exports')
    return variableChoices(at, node, follow);
  if (node.type === 'MemberExpression' && memberName(node) !== 'exports')
    return memberChoices(at, node);

  const next =
    node.type === 'ImportExpression' ? moduleOf(at, stringOf(node.source)) : stepFrom(at);
  if (next) return follow({ ...next, trace: at.trace });
  const isAwait =
    node.type === 'AwaitExpression' ||
    (node.type === 'YieldExpression' && isAsyncBody(functionAround(node)));
  if (isAwait && node.argument) return follow(atNode(at, node.argument));
  return node.type === 'CallExpression' && !isMerge(at) ? resultChoices(at, node) : undefined;
}

function memberChoices(at: Choice, node: NodeOf<'MemberExpression'>): Choice[] | undefined {
  const choices = follow(atNode(at, node.object))
    // Reading a property of null or undefined would throw.
    .filter((object) => node.optional || !isNullish(object))
    .flatMap((object) => {
      const name = memberName(node);
      if (name !== undefined) return propertyChoices(object, name, follow);
      return follow(atNode({ ...at, trace: object.trace }, node.property)).flatMap((key) => {
        const text = stringOf(key.node);
        const keyed = { ...object, trace: key.trace };
        if (key.node.type === 'Literal' && typeof key.node.value === 'number')
          return follow(itemAt(keyed, key.node.value));
        return text === undefined ? anyValueOf(keyed) : propertyChoices(keyed, text, follow);
      });
    });
  // Where nothing is known, the expression itself may still say something, as `url.href` does.
  return choices.length > 0 && choices.every((one) => one.node === OPAQUE) ? undefined : choices;
}

/** Every value of an object literal, for `table[key]` with a key that is not known. */
function anyValueOf(table: Choice): Choice[] {
  const { node } = table;
  const items: Node[] =
    node.type === 'ObjectExpression'
      ? node.properties.map((one) => (one.type === 'Property' ? one.value : OPAQUE))
      : [];
  if (items.length === 0 || table.outside) return [atNode(table, OPAQUE)];
  return asAlternatives(items.map((item) => atNode(table, item))).flatMap(follow);
}

function resultChoices(at: Choice, call: NodeOf<'CallExpression'>): Choice[] | undefined {
  const callee = bare(call.callee);
  if (callee.type === 'MemberExpression' && calleeName(call) === 'find')
    return itemsOf(
      withTraceFlags(atNode(at, callee.object), { isAlternative: true }),
      follow,
    ).flatMap(follow);
  if (callee.type === 'MemberExpression' && calleeName(call) === 'bind')
    return call.arguments.length === 1 ? follow(atNode(at, callee.object)) : undefined;

  const ofEnum = enumObjectOf(call);
  if (ofEnum) return follow(atNode(at, ofEnum));
  const body = asyncBodyOf(call);
  if (body) return resultsWithin(atNode(at, body), at.trace);
  if (callee.type === 'MemberExpression' && calleeName(call) === 'then' && call.arguments[0])
    return resultsOfCalling(atNode(at, call.arguments[0]), [atNode(at, callee.object)]);
  const args = call.arguments.map((argument) => atNode(at, argument));
  return resultsOfCalling(atNode(at, callee), args);
}

function resultsOfCalling(callee: Choice, args: Choice[]): Choice[] | undefined {
  const targets = follow(callee).filter((one) => !one.isPlaceholder);
  if (!targets.some(canBeEntered)) return undefined;
  return targets.flatMap((target) => {
    const entered = canBeEntered(target) && enterCall(target, args);
    return entered ? resultsWithin(entered, target.trace) : [atNode(target, OPAQUE)];
  });
}

function resultsWithin(entered: Definition, trace: Trace): Choice[] {
  const results = resultsOf(entered, 'ReturnStatement');
  if (results.length === 0) return [atNode({ ...entered, trace }, OPAQUE)];
  return asAlternatives(results.map((one) => guarded({ ...one, trace }, choicesOf))).flatMap(
    follow,
  );
}

const canBeEntered = ({ node, source, outside }: Choice): boolean =>
  !outside &&
  isFunction(node) &&
  !(node.end - node.start < 600 && LOOPS_OVER_INPUT.test(source.text.slice(node.start, node.end)));
