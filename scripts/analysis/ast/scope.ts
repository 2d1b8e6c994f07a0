// Scope analysis: which variable a name refers to. Only the names that a check asks about are
// resolved, each once, where a scope library would do all of a 10 MB bundle's.
import type { Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import { closest, isFunction, parentOf } from './nodes.ts';
import { type NodeOf, perNode, perSource, type Source } from './source.ts';

type Identifier = NodeOf<'Identifier'>;

interface Name {
  references: Identifier[];
  declarations: Map<Node, Identifier>;
  /** The references by their declaration. Those of a global are under `undefined`. */
  uses?: Map<Identifier | undefined, Identifier[]>;
}

const BLOCKS = /^(Program|(Block|For|ForIn|ForOf|Switch)Statement|StaticBlock|TSModuleBlock)$/;
const blockAround = (node: Node): Node | undefined =>
  closest(node, ({ type }) => BLOCKS.test(type));

const namesIn = perSource((source) => memoize((text) => findName(source, text)));
const nameIn = (source: Source, text: string): Name => namesIn(source)(text);

function findName(source: Source, text: string): Name {
  const name: Name = { references: [], declarations: new Map() };
  for (const node of source.named(text)) {
    if (isNotAVariable(node)) continue;
    const scope = scopeDeclaredIn(node);
    if (scope) name.declarations.set(scope, node);
    else name.references.push(node);
  }
  return name;
}

/** The uses of a name as a variable: not as a property, a label or its own declaration. */
export const referencesTo = (source: Source, name: string): Identifier[] =>
  nameIn(source, name).references;

/** Where the variable was declared, or undefined if the name is free. */
export function declarationOf(source: Source, reference: Identifier): Identifier | undefined {
  const { declarations } = nameIn(source, reference.name);
  const scope = declarations.size > 0 && closest(reference, (outer) => declarations.has(outer));
  return scope ? declarations.get(scope) : undefined;
}

/** The uses of one variable, or of a global if there is no declaration. */
export function usesOf(source: Source, text: string, declaration?: Identifier): Identifier[] {
  const name = nameIn(source, text);
  if (!name.uses) {
    name.uses = new Map();
    for (const node of name.references) addTo(name.uses, declarationOf(source, node), node);
  }
  return name.uses.get(declaration) ?? [];
}

/** Every value that a variable is given after its declaration. */
export const assignmentsTo = perNode((source, declaration: Identifier): Node[] =>
  usesOf(source, declaration.name, declaration).flatMap((use) => {
    const parent = parentOf(use);
    if (parent?.type !== 'AssignmentExpression' || parent.left !== use) return [];
    return [parent.operator === '=' ? parent.right : parent];
  }),
);

/** What a variable starts as: its initializer, or the function that it names. */
export function initialValueOf(source: Source, reference: Identifier): Node | undefined {
  const declaration = declarationOf(source, reference);
  const parent = declaration && parentOf(declaration);
  if (parent?.type === 'VariableDeclarator') return parent.init ?? undefined;
  return parent?.type === 'FunctionDeclaration' && parent.id === declaration ? parent : undefined;
}

function isNotAVariable(node: Identifier): boolean {
  const parent = parentOf(node);
  if (!parent) return false;
  if (parent.type === 'MetaProperty') return true;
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
  if (parent.type === 'CatchClause') return parent.param === node ? parent : undefined;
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
