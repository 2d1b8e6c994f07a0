// The assignments to a property, wherever in an app they are.
import type { Class, Node } from 'oxc-parser';
import { type Definition, definitionOf } from '../definitions.ts';
import { declarationOf } from '../scope.ts';
import { addTo, calleeName, parentOf, type Source } from '../syntax.ts';
import { assignedTo } from '../wrapped.ts';
import { type Choice, type Follow, perName } from './ways.ts';

/** `node` is the value. */
export interface Write extends Definition {
  target: Node;
}

const MAX_UNCLEAR = 20;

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

/** The same for two expressions that stand for one object. */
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

/** Those to any of `objects`, which are one object under several guises, such as an instance and its class. */
export function writesTo(objects: Choice[], name: string, follow: Follow): Write[] {
  const { way } = objects[0] ?? {};
  if (!way?.search.app) return [];
  const { byTarget, unclear } = writesNamed(way.search.app.sources, name);
  const identities = new Set(objects.map(identityOf));
  const isToThese = ({ source, target }: Write): boolean =>
    follow({ source, node: target, way }).some((one) => identities.has(identityOf(one)));
  return [
    ...new Set([
      ...[...identities].flatMap((identity) => byTarget.get(identity) ?? []),
      ...(unclear.length > MAX_UNCLEAR ? [] : unclear.filter(isToThese)),
    ]),
  ];
}

/** By class, those that extend it. */
export const subclassesOf = perName((sources) => {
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
