// What a property may be: of an object with its spreads, of a class or an instance, or of a module.
import type { Class, Node } from 'oxc-parser';
import { assignedTo } from '../ast/commonjs-modules.ts';
import { calleeName, functionAround, nameOf, parentOf, stringOf } from '../ast/nodes.ts';
import { localReachOf } from '../ast/reach.ts';
import { usesOf } from '../ast/scope.ts';
import { type NodeOf, perNode } from '../ast/source.ts';
import { enumMemberOf } from '../ast/transpiler-helpers.ts';
import { guarded } from './branches.ts';
import { type Definition, definitionOf, enter, memberOf } from './definitions.ts';
import {
  ABSENT,
  asAlternatives,
  withStepLimit,
  type Choice,
  type Follow,
  isNullish,
  withTraceFlags,
  OPAQUE,
  atNode,
} from './execution-trace.ts';
import { subclassesOf, writesTo } from './property-writes.ts';
import { resultsOf } from './results.ts';

/** Object.assign, and what transpilers write for a spread. */
const MERGES = /^_*(assign|spreadValues|spreadProps|objectSpread2?|extends|freeze)(\$\d+)?$/;
const MAX_ANCESTORS = 10;
const STEPS_OF_A_KEY = 20;

/** Matches the code of those helpers once a minifier has renamed them. */
const TEXT_OF_A_MERGE =
  /^Object\.(assign|defineProperties|getOwnPropertyDescriptors)$|\barguments\b[^]*getOwnPropertyDescriptor|\bin \w+\s*\|\|\s*(\(\w+\s*)?=\s*\{\}/;

export function isMerge({ source, node }: Definition): boolean {
  if (node.type !== 'CallExpression') return false;
  if (MERGES.test(calleeName(node) ?? '')) return true;
  const callee = definitionOf({ source, node: node.callee });
  const { start, end } = callee.node;
  return end - start < 700 && TEXT_OF_A_MERGE.test(callee.source.text.slice(start, end));
}

/** The values that `object.name` may have. `follow` has already resolved `object`. */
export function propertyChoices(object: Choice, name: string, follow: Follow): Choice[] {
  const classes = classesOf(object, follow);
  const first =
    classes.length > 0 ? declaredIn(classes, object, name) : initialValuesOf(object, name, follow);
  const later = writesTo([object, ...classes], name, follow).map(({ source, node }) =>
    // An instance's fields are set from the arguments that it was made with.
    ({ source, node, trace: object.trace, given: classes[0]?.given ?? object.given }),
  );
  if (later.length === 0) return first.flatMap(follow);

  const isSetAtOnce = later.some(
    ({ node }) =>
      object.node.type === 'ObjectExpression' &&
      functionAround(node) === functionAround(object.node) &&
      localReachOf(node) === 'always',
  );
  // For `process.env` and the like, a value that the app sets replaces the unknown initial one.
  const initial = isSetAtOnce
    ? []
    : first.filter(({ node }) => node !== OPAQUE || object.node.type === 'ObjectExpression');
  const isLiteral = object.node.type === 'ObjectExpression';
  return withWrites(initial, later, follow, !isLiteral);
}

/** The initial values and those assigned later, as alternatives. */
export function withWrites(
  first: Choice[],
  later: Choice[],
  follow: Follow,
  mayHoldPlace = true,
): Choice[] {
  const isEmpty = (one: Choice): boolean => isNullish(one) || stringOf(one.node) === '';
  const all = [...first, ...later.map((one) => guarded(one, follow))];
  const isPlaceholder = (one: Choice): boolean =>
    mayHoldPlace && isEmpty(one) && !all.every(isEmpty);
  return asAlternatives(all.map((one) => ({ ...one, isPlaceholder: isPlaceholder(one) }))).flatMap(
    (one) => (one.isPlaceholder ? [one] : follow(one)),
  );
}

function initialValuesOf(object: Choice, name: string, follow: Follow): Choice[] {
  const { node, trace } = object;
  if (!object.outside) {
    if (node.type === 'Literal' || isNullish(object)) return [atNode(object, ABSENT)];
    if (node.type === 'ObjectExpression') {
      const ofEnum = enumMemberOf(object.source, node, name);
      if (ofEnum) return [atNode(object, ofEnum)];
      const written = lastOnce(object, node.properties, name, follow);
      return isFilledLater(object.source, node)
        ? asAlternatives([...written, atNode(object, OPAQUE)])
        : written;
    }
    if (node.type === 'CallExpression' && isMerge(object))
      return lastOnce(object, node.arguments, name, follow);
  }
  const member = memberOf(object, name);
  return [member ? { ...member, trace } : atNode(object, OPAQUE)];
}

/** Whether an object gets properties whose names cannot be read from the code. */
const isFilledLater = perNode((source, object: NodeOf<'ObjectExpression'>): boolean => {
  const holder = parentOf(object);
  if (holder?.type !== 'VariableDeclarator' || holder.id.type !== 'Identifier')
    return (
      object.properties.length === 0 &&
      /^(AssignmentExpression|PropertyDefinition)$/.test(holder?.type ?? '')
    );
  return usesOf(source, holder.id.name, holder.id).some((use) => {
    const parent = parentOf(use);
    if (parent?.type === 'MemberExpression')
      return parent.object === use && parent.computed && assignedTo(parent) !== undefined;
    if (parent?.type !== 'CallExpression' || !isMerge({ source, node: parent })) return false;
    const [target, ...added] = parent.arguments;
    return target === use && added.some(({ type }) => type !== 'ObjectExpression');
  });
});

/** `lastAmong`, guarded against an object that is spread into itself: `all = { ...all, more }`. */
function lastOnce(object: Choice, parts: Node[], name: string, follow: Follow): Choice[] {
  const { search } = object.trace;
  if (search.stepsLeft-- <= 0) return [atNode(object, OPAQUE)];
  if (search.active.has(parts)) return object.given?.size ? [atNode(object, OPAQUE)] : [];
  search.active.add(parts);
  const choices = lastAmong(object, parts, name, follow);
  search.active.delete(parts);
  return choices;
}

/** `parts` are properties, and objects that are spread. The last one that has the name wins. */
function lastAmong(object: Choice, parts: Node[], name: string, follow: Follow): Choice[] {
  const found: Choice[] = [];
  let open = [object];
  let hasUnclearKey = false;
  for (const part of parts.toReversed()) {
    if (open.length === 0) break;
    if (part.type === 'Property') {
      const written = part.computed ? stringOf(part.key) : nameOf(part.key);
      // After one unclear key, others add nothing but time.
      const isToBeWorkedOut: boolean = part.computed && written === undefined && !hasUnclearKey;
      const isNamed = isToBeWorkedOut
        ? isKey(atNode(object, part.key), name, follow)
        : written === name;
      if (isNamed === undefined) {
        found.push(
          ...open.map((at) => withTraceFlags(atNode(at, OPAQUE), { isAlternative: true })),
        );
        hasUnclearKey = true;
      }
      if (!isNamed || part.kind === 'set') continue;
      return [...found, ...open.flatMap((at) => valuesOfMember(atNode(at, part.value), part.kind))];
    }
    const spread = part.type === 'SpreadElement' && !isMerge(object) ? part.argument : part;
    const choices = open
      .flatMap((at) => follow(atNode(at, spread)))
      .filter(({ isPlaceholder }) => !isPlaceholder)
      .flatMap((one) => propertyChoices(one, name, follow));
    const lacks = choices.filter(({ node }) => node === ABSENT);
    const unclear = choices.filter(({ node }) => node === OPAQUE);
    // If no value of the spread has the property, the trace need not split.
    if (lacks.length === choices.length) continue;
    const alternatives = unclear.map((one) => withTraceFlags(one, { isAlternative: true }));
    found.push(
      ...choices.filter(({ node }) => node !== ABSENT && node !== OPAQUE),
      ...alternatives,
    );
    open = [...lacks, ...alternatives].map(({ trace }) => ({ ...object, trace }));
  }
  return [...found, ...open.map((at) => atNode(at, ABSENT))];
}

/** Whether a computed key evaluates to this name. Undefined if that is not certain. */
function isKey(key: Choice, name: string, follow: Follow): boolean | undefined {
  if (key.node.type === 'Literal') return false;
  const answers = withStepLimit(key, STEPS_OF_A_KEY, follow).map(({ source, node, outside }) => {
    if (source.text.startsWith('Symbol', node.start)) return false;
    const isKnown = !outside && (node.type === 'Literal' || stringOf(node) !== undefined);
    return isKnown ? stringOf(node) === name : undefined;
  });
  return new Set(answers).size === 1 ? answers[0] : undefined;
}

function valuesOfMember(value: Choice, kind: string): Choice[] {
  if (kind !== 'get') return [value];
  const results = resultsOf(value, 'ReturnStatement').map(({ node }) => atNode(value, node));
  return results.length > 0 ? asAlternatives(results) : [atNode(value, OPAQUE)];
}

const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** For a class, an instance or `this`: the class and its ancestors. `this` may be of a subclass too. */
function classesOf(object: Choice, follow: Follow): Choice[] {
  const { node, trace } = object;
  if (object.outside) return [];
  if (isClass(node)) return withAncestors(object);
  if (node.type === 'ClassBody' && node.parent) {
    const subclasses = subclassesOf(trace.search.app?.sources ?? []).get(node.parent) ?? [];
    return [
      ...withAncestors(atNode(object, node.parent)),
      ...subclasses.map((one) => ({ ...one, trace })),
    ];
  }
  if (node.type !== 'NewExpression') return [];
  const [made, another] = follow(atNode(object, node.callee)).filter((one) => !one.isPlaceholder);
  if (!made || another || made.outside || !isClass(made.node)) return [];
  const constructor = made.node.body.body.find(
    (one) => 'kind' in one && one.kind === 'constructor',
  );
  const args = node.arguments.map((argument) => atNode(object, argument));
  const entered =
    constructor &&
    'value' in constructor &&
    constructor.value &&
    enterCall(atNode(made, constructor.value), args);
  return withAncestors({ ...made, trace, given: entered ? entered.given : made.given });
}

function withAncestors(start: Choice): Choice[] {
  const classes = [start];
  for (const { source, node } of classes) {
    const base =
      isClass(node) && node.superClass && definitionOf({ source, node: node.superClass });
    if (base && isClass(base.node) && classes.length < MAX_ANCESTORS)
      classes.push({ ...base, trace: start.trace, given: start.given });
  }
  return classes;
}

/** The nearest method, getter or field of that name, and those of subclasses. */
function declaredIn(classes: Choice[], object: Choice, name: string): Choice[] {
  const declared = classes.map((one) =>
    (one.node as Class).body.body.flatMap((member) => {
      const kind = 'kind' in member ? member.kind : 'field';
      if (!('key' in member) || nameOf(member.key) !== name || kind === 'set') return [];
      return valuesOfMember(atNode(one, ('value' in member && member.value) || ABSENT), kind);
    }),
  );
  const values =
    object.node.type === 'ClassBody' ? declared.flat() : declared.find((one) => one.length > 0);
  return values?.length ? asAlternatives(values) : [atNode(object, OPAQUE)];
}

/** Binds a function's parameters to a call's arguments. A missing argument is ABSENT. */
export function enterCall(callee: Choice, args: Choice[]): Definition | undefined {
  const parameters = 'params' in callee.node ? (callee.node.params as Node[]) : [];
  const spreadAt = args.findIndex(({ node }) => node.type === 'SpreadElement');
  const filled = parameters.map((parameter, index) => {
    if (spreadAt >= 0 && index >= spreadAt && parameter.type !== 'RestElement')
      return atNode(callee, OPAQUE);
    return args[index] ?? atNode(callee, parameter.type === 'RestElement' ? OPAQUE : ABSENT);
  });
  return enter(callee, [...filled, ...args.slice(filled.length)]);
}
