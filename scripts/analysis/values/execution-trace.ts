// A trace is one execution path up to a value: the branches taken, and the calls that led there.
import type { Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import type { Source } from '../ast/source.ts';
import type { Loader } from '../resolve/node-resolver.ts';
import type { Definition } from './definitions.ts';

/** With all of an app at hand, a value is also followed into parameters, fields and assignments. */
export interface AppScope {
  /** The app's own files, without the packages. */
  sources: Source[];
  /** What `process.resourcesPath` gives. */
  resources: string;
  resolve: (specifier: string, from: string, loader: Loader) => string | undefined;
  /** The steps that all searches in this app have taken so far. */
  stepsTaken: number;
}

export interface Trace {
  search: {
    app?: AppScope;
    /** Each search has a budget of steps, which keeps the time linear. */
    stepsLeft: number;
    /** The nodes being evaluated. To meet one again is a cycle. */
    active: Set<Node | Node[]>;
    /** Collects every expression that the search visits. */
    reached?: Set<Node>;
    /** The search is for the object that an assignment changes. */
    isForAWrite?: boolean;
  };
  /** The outcome of each condition on this trace. */
  branches: ReadonlyMap<unknown, boolean>;
  /** For each function the call that led into it, and for each loop its current item. */
  callers: ReadonlyMap<Node, Node>;
  /** The trace is one of several, and it is not known which the app takes. */
  isAlternative?: boolean;
  /** The packaged app never takes this trace. */
  isForDevelopment?: boolean;
  /** The code asks first whether the file exists. */
  isProbed?: boolean;
  /** A condition on a parameter, a field or a loop's variable may keep this value from getting here. */
  mayBeFilteredOut?: boolean;
}

export interface Choice extends Definition {
  trace: Trace;
  /** An empty first value, which an assignment replaces. */
  isPlaceholder?: boolean;
  /** Equal to `node` once that has been followed as far as it goes. */
  end?: Node;
}

/** `choicesOf`, as a parameter for the modules that choices.ts imports. */
export type Follow = (at: Choice) => Choice[];

const MAX_STEPS = 5000;
/** An app in which very many searches run long gets shorter ones. */
const stepsIn = (app?: AppScope): number =>
  (app?.stepsTaken ?? 0) > 50 * MAX_STEPS ? 200 : MAX_STEPS;

export const newTrace = (app?: AppScope, reached?: Set<Node>): Trace => ({
  search: { app, stepsLeft: stepsIn(app), active: new Set(), reached },
  branches: new Map(),
  callers: new Map(),
});

/** Answers a side question with few steps, so that it cannot use up those of the search. */
export function withStepLimit<Value>(
  at: Choice,
  maxSteps: number,
  work: (at: Choice) => Value,
): Value {
  const { search } = at.trace;
  const steps = Math.max(Math.min(maxSteps, search.stepsLeft >> 2), 0);
  const side = { ...search, stepsLeft: steps, reached: undefined };
  const value = work(withTraceFlags(at, { search: side }));
  search.stepsLeft -= steps - Math.max(side.stepsLeft, 0);
  return value;
}

/** The value of a missing argument or property. */
export const ABSENT = { type: 'Literal', value: undefined, start: 0, end: 0 } as unknown as Node;
/** An unknown value. A search that gives up gives this, so that no value is ever left out. */
export const OPAQUE = { type: 'EmptyStatement', start: 0, end: 0 } as Node;

/** A choice for another expression of the same file, on the same trace. */
export const atNode = ({ source, given, trace }: Choice, node: Node): Choice => ({
  source,
  given,
  trace,
  node,
});

export const withTraceFlags = (at: Choice, marks: Partial<Trace>): Choice => ({
  ...at,
  trace: { ...at.trace, ...marks },
});

export function isNullish({ node }: Definition): boolean {
  if (node.type === 'Identifier') return node.name === 'undefined';
  if (node.type === 'UnaryExpression') return node.operator === 'void';
  return node.type === 'Literal' && !('regex' in node) && (node.value ?? null) === null;
}

/** Marks choices as alternatives, if the packaged app has more than one to take. */
export function asAlternatives(choices: Choice[]): Choice[] {
  const real = choices.filter(
    ({ trace, isPlaceholder }) => !trace.isForDevelopment && !isPlaceholder,
  );
  return real.length > 1
    ? choices.map((one) => withTraceFlags(one, { isAlternative: true }))
    : choices;
}

const sourcesByName = memoize((sources: Source[]) => {
  const byName = new Map<string, Source[]>();
  for (const source of sources) for (const name of source.names()) addTo(byName, name, source);
  return byName;
});

/** Computes a value once for each name in an app. `work` is given only the files that have that name in them. */
export function perName<Value>(
  work: (sources: Source[], name: string) => Value,
): (sources: Source[], name: string) => Value {
  const having = (sources: Source[], name: string): Source[] =>
    sources.length > 1 ? (sourcesByName(sources).get(name) ?? []) : sources;
  const byName = memoize((sources: Source[]) =>
    memoize((name) => work(having(sources, name), name)),
  );
  return (sources, name) => byName(sources)(name);
}
