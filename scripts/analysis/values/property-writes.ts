// The assignments to a property, wherever in an app they are.
import type { Class, Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import { assignedTo } from '../ast/commonjs-modules.ts';
import { calleeName, parentOf } from '../ast/nodes.ts';
import { declarationOf } from '../ast/scope.ts';
import type { Source } from '../ast/source.ts';
import { type Definition, definitionOf } from './definitions.ts';
import {
  type Choice,
  type Follow,
  newTrace,
  OPAQUE,
  perName,
  type Trace,
} from './execution-trace.ts';

/** An assignment of `node` to a property of `target`. */
export interface Write extends Definition {
  target: Node;
  /** A cache of the objects that `target` may be, where `definitionOf` cannot tell. */
  targets?: unknown[];
}

const MAX_UNCLEAR = 50;
const STEPS_OF_A_TARGET = 300;

/** `target.name = value` and `Object.assign(target, { name: value })`. */
export function writesIn(source: Source, name: string): Write[] {
  return source.named(name).flatMap((identifier): Write[] => {
    const parent = parentOf(identifier);
    if (parent?.type === 'MemberExpression' && parent.property === identifier && !parent.computed) {
      const node = assignedTo(parent);
      return node ? [{ source, node, target: parent.object }] : [];
    }
    const call = parent?.type === 'Property' && parent.key === identifier && parent.parent?.parent;
    if (!call || call.type !== 'CallExpression' || calleeName(call) !== 'assign') return [];
    const [target] = call.arguments;
    return target && target.type !== 'ObjectExpression'
      ? [{ source, node: parent.value, target }]
      : [];
  });
}

/** A key that is equal for two expressions that stand for one object. */
function identityOf({ source, node, outside }: Definition): unknown {
  if (outside) return outside;
  const text = source.text.slice(node.start, Math.min(node.end, node.start + 20));
  if (/^(global(This)?|process\.env)$/.test(text)) return text.replace('This', '');
  if (node.type === 'Identifier') return declarationOf(source, node) ?? node.name;
  return node.type === 'ClassBody' ? node.parent : node;
}

const writesNamed = perName((sources, name) => {
  const byTarget = new Map<unknown, Write[]>();
  const unclear: Write[] = [];
  for (const write of sources.flatMap((source) => writesIn(source, name))) {
    const target = definitionOf({ source: write.source, node: write.target });
    const identity = identityOf(target);
    addTo(byTarget, identity, write);
    const isUnclear = /^(Identifier|(Member|Call)Expression)$/.test(target.node.type);
    if (isUnclear && typeof identity !== 'string') unclear.push(write);
  }
  return { byTarget, unclear };
});

/** The writes to `name` of any of `objects`, which count as one, such as an instance and its class. */
export function writesTo(objects: Choice[], name: string, follow: Follow): Write[] {
  const [object] = objects;
  const app = object?.trace.search.app;
  if (!app) return [];
  const { byTarget, unclear } = writesNamed(app.sources, name);
  const identities = new Set(objects.map(identityOf));
  const isToThese = (write: Write): boolean =>
    targetsOf(write, object.trace, follow).some((one) => identities.has(one));
  const mayBeUnclear = !object.outside && unclear.length <= MAX_UNCLEAR;
  return [
    ...new Set([
      ...[...identities].flatMap((identity) => byTarget.get(identity) ?? []),
      ...(mayBeUnclear ? unclear.filter(isToThese) : []),
    ]),
  ];
}

export const writesToGlobal = ({ search: { app } }: Trace, name: string): Write[] =>
  (app && writesNamed(app.sources, name).byTarget.get('global')) ?? [];

/** The objects that a write to a parameter or the like may change. Cached, and never nested. */
function targetsOf(write: Write, { search }: Trace, follow: Follow): unknown[] {
  if (!write.targets && !search.isForAWrite) {
    const trace = newTrace(search.app);
    Object.assign(trace.search, { stepsLeft: STEPS_OF_A_TARGET, isForAWrite: true });
    write.targets = follow({ source: write.source, node: write.target, trace })
      .filter(({ node }) => node !== OPAQUE)
      .map(identityOf);
  }
  return write.targets ?? [];
}

/** The direct subclasses of each class. */
export const subclassesOf = memoize((sources: Source[]) => {
  const subclasses = new Map<Node, Definition[]>();
  for (const source of sources)
    for (const node of [
      ...source.all('ClassDeclaration'),
      ...source.all('ClassExpression'),
    ] as Class[])
      if (node.superClass)
        addTo(subclasses, definitionOf({ source, node: node.superClass }).node, { source, node });
  return subclasses;
});
