import type { Node } from 'oxc-parser';
import { closest, contains, isFunction, type NodeOf, parentOf, type Source } from './syntax.ts';

type Identifier = NodeOf<'Identifier'>;

const BLOCKS = /^(Program|(Block|For|ForIn|ForOf|Switch)Statement|StaticBlock|TSModuleBlock)$/;
const blockAround = (node: Node): Node | undefined =>
  closest(node, ({ type }) => BLOCKS.test(type));

/** The uses of a name as a variable: not as a property, a label or its own declaration. */
export function referencesTo(source: Source, name: string): Identifier[] {
  return source
    .all('Identifier')
    .filter((node) => node.name === name && !isOnlyAName(node) && !scopeDeclaredIn(node));
}

/** Where the variable was declared, or undefined if the name is free. */
export function declarationOf(source: Source, reference: Identifier): Identifier | undefined {
  let best: { declaration: Identifier; scope: Node } | undefined;
  for (const declaration of source.all('Identifier')) {
    const scope =
      declaration.name === reference.name &&
      !isOnlyAName(declaration) &&
      scopeDeclaredIn(declaration);
    if (scope && contains(scope, reference) && (!best || contains(best.scope, scope)))
      best = { declaration, scope };
  }
  return best?.declaration;
}

/** What a variable starts as: its initializer, or the function that it names. */
export function initialValueOf(source: Source, reference: Identifier): Node | undefined {
  const declaration = declarationOf(source, reference);
  const parent = declaration && parentOf(declaration);
  if (parent?.type === 'VariableDeclarator') return parent.init ?? undefined;
  return parent?.type === 'FunctionDeclaration' && parent.id === declaration ? parent : undefined;
}

function isOnlyAName(node: Identifier): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  if (parent.type === 'ImportSpecifier') return parent.local !== node;
  if (parent.type === 'ExportSpecifier')
    return (
      parent.local !== node ||
      Boolean((parentOf(parent) as NodeOf<'ExportNamedDeclaration'>).source)
    );
  if (parent.type === 'Property' && parent.value === node) return false;
  if ('computed' in parent && parent.computed) return false;
  const { key, property, label } = parent as Partial<Record<'key' | 'property' | 'label', unknown>>;
  return (
    key === node ||
    property === node ||
    label === node ||
    (parent.type === 'TSEnumMember' && parent.id === node)
  );
}

/** If this identifier, or this pattern, declares a variable: the node in which that is visible. */
function scopeDeclaredIn(node: Node): Node | undefined {
  const parent = parentOf(node);
  if (!parent) return undefined;
  if (/^(ObjectPattern|ArrayPattern|RestElement|TSParameterProperty)$/.test(parent.type))
    return scopeDeclaredIn(parent);
  if (parent.type === 'Property')
    return parent.value === node ? scopeDeclaredIn(parent) : undefined;
  if (parent.type === 'AssignmentPattern')
    return parent.left === node ? scopeDeclaredIn(parent) : undefined;
  if (parent.type === 'CatchClause') return parent;
  if (/^Import\w*Specifier$/.test(parent.type)) return blockAround(parent);
  if ('params' in parent && (parent.params as Node[]).includes(node)) return parent;
  if (!('id' in parent) || parent.id !== node) return undefined;

  if (parent.type.endsWith('Expression')) return parent;
  const statement = parentOf(parent);
  const isVar = statement?.type === 'VariableDeclaration' && statement.kind === 'var';
  return isVar
    ? closest(parent, (outer) => isFunction(outer) || outer.type === 'Program')
    : blockAround(parent);
}
