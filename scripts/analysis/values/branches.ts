// How a condition comes out, and what that says of the code behind it.
import type { Node } from 'oxc-parser';
import { calleeName, isFunction, memberName, parentOf, stringOf } from '../ast/nodes.ts';
import { declarationOf } from '../ast/scope.ts';
import type { NodeOf } from '../ast/source.ts';
import {
  ABSENT,
  withStepLimit,
  type Choice,
  type Follow,
  isNullish,
  withTraceFlags,
  atNode,
  type Trace,
} from './execution-trace.ts';
import { comparisonsOf, varies } from './varying-conditions.ts';

export interface Truth {
  /** Undefined if it cannot be known. */
  holds: boolean | undefined;
  trace: Trace;
  /** Identifies an unknown condition in `trace.branches`. `isNegated`: this truth is its opposite. */
  condition?: { key: unknown; isNegated: boolean };
}

const PACKAGED = 'app.isPackaged';
const ALWAYS_TRUE = /^(Object|Array|New|Class|(Arrow)?Function)(Expression|Declaration)$/;
const MAKES_A_PATH = /^(join|resolve|fileURLToPath)$/;
/** A test such as `typeof __dirname === 'undefined'`, which code makes before it finds its folder. */
const PROBE =
  /^typeof (document|__dirname|__filename|import\.meta)\s*([!=]==?|[<>])\s*["'`]u\w*["'`]$/;

const textOf = ({ source, node }: Choice): string =>
  source.text.slice(node.start, Math.min(node.end, node.start + 200));

export const truthsOf = (at: Choice, follow: Follow, maxSteps = 400): Truth[] =>
  withStepLimit(at, maxSteps, (test) =>
    follow(test).flatMap((one) => truthsOfValue(one, follow)),
  ).map((truth) => ({ ...truth, trace: { ...truth.trace, search: at.trace.search } }));

/** The truthiness of a value that `follow` has already resolved, once for each trace. */
export function truthsOfValue(at: Choice, follow: Follow): Truth[] {
  const { node, trace } = at;
  if (isNullish(at)) return [{ holds: false, trace }];
  if (node.type === 'Literal') return [{ holds: Boolean(node.value), trace }];
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return truthsOf(atNode(at, node.argument), follow).map(negated);
  const isPath = node.type === 'CallExpression' && MAKES_A_PATH.test(calleeName(node) ?? '');
  if (!at.outside && (isPath || ALWAYS_TRUE.test(node.type))) return [{ holds: true, trace }];

  const [, probed, comparison = ''] = PROBE.exec(textOf(at)) ?? [];
  if (probed) return [{ holds: isDefined(probed, at) !== /^[=>]/.test(comparison), trace }];
  if (textOf(at) === 'import.meta.url') return [{ holds: true, trace }];

  const whenPackaged = truthWhenPackaged(at);
  if (whenPackaged !== undefined)
    return [true, false]
      .filter((isPackaged) => isPackaged === (trace.branches.get(PACKAGED) ?? isPackaged))
      .map((isPackaged) => ({
        holds: isPackaged === whenPackaged,
        trace: { ...taking(trace, PACKAGED, isPackaged), isForDevelopment: !isPackaged },
      }));
  const isProbed = trace.isProbed || (node.type === 'CallExpression' && isProbe(node));
  const key = keyOf(at);
  const condition = key === undefined ? undefined : { key, isNegated: false };
  const unknown = (taken: Trace): Truth => ({
    holds: taken.branches.get(key),
    trace: { ...taken, isProbed, mayBeFilteredOut: mayBeFilteredOut(at, taken) },
    condition,
  });
  const comparisons = comparisonsOf(at, follow) ?? [];
  if (comparisons.length === 0) return [unknown(trace)];
  return comparisons.map((one) => (one.holds === undefined ? unknown(one.trace) : one));
}

const mayBeFilteredOut = ({ source, node }: Choice, trace: Trace): boolean =>
  trace.mayBeFilteredOut === true || varies(source, node);

function isDefined(name: string, { source }: Choice): boolean {
  if (!name.startsWith('__')) return name === 'import.meta';
  // Both branches lead to the same folder, so it is enough to take the one that can run.
  return !source.program.body.some(({ type }) => /^(Import|Export)/.test(type));
}

const isProbe = (call: { callee: Node }): boolean => /exists/i.test(calleeName(call) ?? '');

const negated = ({ holds, trace, condition }: Truth): Truth => ({
  holds: holds === undefined ? undefined : !holds,
  trace,
  condition: condition && { ...condition, isNegated: !condition.isNegated },
});

const taking = (trace: Trace, key: unknown, holds: boolean): Trace => ({
  ...trace,
  branches: new Map(trace.branches).set(key, holds),
});

/** The packaged app's result for a test of `isPackaged`, `NODE_ENV` or the like. Else undefined. */
function truthWhenPackaged(at: Choice): boolean | undefined {
  const { node, outside = '', source } = at;
  if (/\.isPackaged$|^electron-is-dev$/.test(outside)) return outside.endsWith('isPackaged');
  if (node.type === 'MemberExpression' && memberName(node) === 'isPackaged') return true;
  if (/^process\.env\.(\w*DEV_SERVER_URL|ELECTRON_RENDERER_URL|VITEST)$/.test(textOf(at)))
    return false;
  if (node.type !== 'BinaryExpression' || !/^[!=]==?$/.test(node.operator)) return undefined;
  const sides = [node.left, node.right];
  const asksForDevelopment =
    sides.some((side) => /^(dev|test)/.test(stringOf(side) ?? '')) &&
    sides.some(({ start, end }) => /\bNODE_ENV\W*$/.test(source.text.slice(start, end)));
  return asksForDevelopment ? node.operator.startsWith('!') : undefined;
}

/** A key that is equal for two conditions that must come out alike. */
function keyOf(at: Choice): unknown {
  const { node, source, given } = at;
  if (given?.size || node.end === 0) return undefined;
  if (node.type === 'Identifier') return declarationOf(source, node) ?? node.name;
  const text = textOf(at);
  return /^process\.[\w.]+(\s*[!=]==?\s*["'`]\w*["'`])?$/.test(text) ? text : node;
}

/** Splits an unknown truth into its two outcomes, each on its own trace. A known one stays. */
export function splitOutcomes(truth: Truth): (Truth & { holds: boolean })[] {
  const { holds, trace, condition } = truth;
  if (holds !== undefined) return [{ holds, trace }];
  return [true, false].map((outcome) => ({
    holds: outcome,
    trace: {
      ...(condition ? taking(trace, condition.key, outcome !== condition.isNegated) : trace),
      isAlternative: true,
    },
  }));
}

export const branchesOf = (
  at: Choice,
  { test, consequent, alternate }: NodeOf<'ConditionalExpression'>,
  follow: Follow,
): Choice[] =>
  truthsOf(atNode(at, test), follow)
    .flatMap(splitOutcomes)
    .map(({ holds, trace }) => atNode({ ...at, trace }, holds ? consequent : alternate));

const FALSE = { ...ABSENT, value: false } as Node;

export function operandsOf(
  at: Choice,
  { left, operator, right }: Pick<NodeOf<'LogicalExpression'>, 'left' | 'operator' | 'right'>,
  follow: Follow,
): Choice[] {
  return follow(atNode(at, left)).flatMap((first) =>
    truthsOfValue(first, follow).flatMap((truth) => {
      const second = (trace: Trace): Choice[] => follow(atNode({ ...at, trace }, right));
      if (operator === '??' && truth.holds !== undefined)
        return isNullish(first) ? second(truth.trace) : [{ ...first, trace: truth.trace }];
      return splitOutcomes(truth).flatMap(({ holds, trace }) => {
        if (holds === (operator === '&&')) return second(trace);
        return [holds ? { ...first, trace } : atNode({ ...at, trace }, FALSE)];
      });
    }),
  );
}

/** A condition, and the outcome that reaches the code. A `switch`'s discriminant has no outcome. */
type Guard = [test: Node, holds?: boolean];

/** The conditions under which a piece of code runs within its function, and how they came out. */
function guardsOf(node: Node): Guard[] {
  const guards: Guard[] = [];
  for (
    let [inner, outer] = [node, parentOf(node)];
    outer && !isFunction(outer);
    [inner, outer] = [outer, parentOf(outer)]
  ) {
    if (outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') {
      if (inner !== outer.test) guards.push([outer.test, inner === outer.consequent]);
    } else if (outer.type === 'LogicalExpression') {
      if (inner === outer.right && outer.operator !== '??')
        guards.push([outer.left, outer.operator === '&&']);
    } else if (outer.type === 'SwitchStatement') guards.push([outer.discriminant]);
    else if (outer.type === 'BlockStatement' && outer.body.length < MAX_STATEMENTS)
      for (const one of outer.body)
        if (one.end <= inner.start && one.type === 'IfStatement' && leaves(one.consequent))
          guards.push([one.test, false]);
  }
  return guards.slice(0, MAX_GUARDS);
}

const MAX_STATEMENTS = 200;
const MAX_GUARDS = 12;
const STEPS_OF_A_GUARD = 40;

const leaves = (statement: Node | undefined): boolean =>
  statement?.type === 'BlockStatement'
    ? leaves(statement.body.at(-1))
    : /^(Return|Throw|Continue)Statement$/.test(statement?.type ?? '');

/**
 * Marks a choice's trace with what the conditions around it imply, such as "only in development".
 * They never rule it out, since a variable in one may have changed.
 */
export function guarded(at: Choice, follow: Follow): Choice {
  let result = at;
  for (const [test, outcome] of guardsOf(at.node)) {
    const truths = truthsOf(atNode(at, test), follow, STEPS_OF_A_GUARD).flatMap(splitOutcomes);
    const traces = truths.flatMap(({ holds, trace }) => (holds === outcome ? [trace] : []));
    if (traces.length < truths.length && varies(at.source, test))
      result = withTraceFlags(result, { mayBeFilteredOut: true });
    const [first] = traces;
    if (first && traces.every((trace) => trace.isForDevelopment))
      result = withTraceFlags(result, { isForDevelopment: true, branches: first.branches });
    if (traces.some((trace) => trace.isProbed)) result = withTraceFlags(result, { isProbed: true });
  }
  return result;
}
