import type { Node } from 'oxc-parser';
import { declarationOf, initialValueOf, referencesTo } from './scope.ts';
import {
  bare,
  memberName,
  nameOf,
  type NodeOf,
  parentOf,
  type Source,
  stringOf,
} from './syntax.ts';

export interface Import {
  specifier: string;
  node: Node;
  /** The names that must exist when Node links the module. */
  names: { name: string; node: Node }[];
}

export const isElectron = (specifier: string): boolean => /^electron(\/|$)/.test(specifier);

/** A file's imports and re-exports, less those that serve only types. */
export function importsOf(source: Source): Import[] {
  const imports: Import[] = [];
  const add = (node: Node, from: Node | null, names: Import['names'] = []): void => {
    const specifier = stringOf(from);
    if (specifier) imports.push({ specifier, node, names });
  };
  const named = (node: Node): Import['names'][number] => ({ name: nameOf(node) ?? '', node });

  for (const node of source.all('ImportDeclaration')) {
    const values = node.specifiers.filter((specifier) => !isTypeOnly(source, specifier));
    const names = values.flatMap((specifier) =>
      specifier.type === 'ImportSpecifier' ? [named(specifier.imported)] : [],
    );
    if (values.length > 0 || node.specifiers.length === 0) add(node, node.source, names);
  }
  for (const node of source.all('ExportNamedDeclaration')) {
    const values = node.specifiers.filter((specifier) => specifier.exportKind !== 'type');
    if (values.length > 0)
      add(
        node,
        node.source,
        values.map((specifier) => named(specifier.local)),
      );
  }
  for (const node of [...source.all('ExportAllDeclaration'), ...source.all('ImportExpression')])
    add(node, node.source);
  return imports;
}

function isTypeOnly(
  source: Source,
  specifier: NodeOf<'ImportDeclaration'>['specifiers'][number],
): boolean {
  if (specifier.type === 'ImportSpecifier' && specifier.importKind === 'type') return true;
  return (
    source.typeNames.has(specifier.local.name) &&
    referencesTo(source, specifier.local.name).length === 0
  );
}

/** The names that are taken from a module as a whole: `all.name`, or `const { name } = all`. */
export function namesTakenFrom(source: Source, { node }: Import): Import['names'] {
  const isModule = (expression: Node | null | undefined, depth = 0): boolean => {
    const value = expression && bare(expression);
    if (value?.type === 'AwaitExpression') return bare(value.argument) === node;
    if (value?.type !== 'Identifier' || depth > 8) return false;
    const holder = declarationOf(source, value)?.parent;
    if (holder?.type === 'ImportNamespaceSpecifier') return parentOf(holder) === node;
    return isModule(initialValueOf(source, value), depth + 1);
  };
  const members = source
    .all('MemberExpression')
    .filter(({ object }) => isModule(object))
    .map((member) => ({ name: memberName(member), node: member as Node }));
  const properties = source
    .all('VariableDeclarator')
    .flatMap(({ id, init }) => (id.type === 'ObjectPattern' && isModule(init) ? id.properties : []))
    .map((one) => ({
      name: one.type === 'Property' && !one.computed ? nameOf(one.key) : undefined,
      node: one,
    }));
  return [...members, ...properties].flatMap(({ name, node: use }) =>
    name ? [{ name, node: use }] : [],
  );
}

/** Which export of `electron` an expression stands for, however it was renamed; '*' for all. */
export function electronExportOf(source: Source, expression: Node, depth = 0): string | undefined {
  if (depth > 8) return undefined;
  const node = bare(expression);
  const follow = (next: Node | null | undefined): string | undefined =>
    next ? electronExportOf(source, next, depth + 1) : undefined;
  const pick = (from: Node | null, name: string | undefined): string | undefined =>
    follow(from) !== '*' ? undefined : name === 'default' ? '*' : name;

  if (node.type === 'AwaitExpression') return follow(node.argument);
  if (node.type === 'ImportExpression')
    return isElectron(stringOf(node.source) ?? '') ? '*' : undefined;
  if (node.type === 'MemberExpression') return pick(node.object, memberName(node));
  if (node.type !== 'Identifier') return undefined;

  const declaration = declarationOf(source, node);
  const holder = declaration && parentOf(declaration);
  const outer = holder && parentOf(holder);
  if (outer?.type === 'ImportDeclaration' && isElectron(outer.source.value)) {
    return holder?.type === 'ImportSpecifier' ? nameOf(holder.imported) : '*';
  }
  const declarator = outer && parentOf(outer);
  if (holder?.type === 'Property' && declarator?.type === 'VariableDeclarator')
    return pick(declarator.init, nameOf(holder.key));
  return follow(initialValueOf(source, node));
}

/** Every use of an export of `electron`: as a named import, a property, or by destructuring. */
export function electronExportsUsed(source: Source, imports: Import[]): Import['names'] {
  const ofElectron = imports.filter(({ specifier }) => isElectron(specifier));
  const takesAll = ({ node }: Import): boolean =>
    node.type !== 'ImportDeclaration' ||
    node.specifiers.some(({ type }) => type !== 'ImportSpecifier');
  const indirect = ofElectron.some(takesAll)
    ? [
        ...source.all('MemberExpression'),
        ...source
          .all('ObjectPattern')
          .flatMap(({ properties }) =>
            properties.flatMap((one) => (one.type === 'Property' ? [one.value] : [])),
          ),
      ]
    : [];
  return [
    ...ofElectron.flatMap(({ names }) => names),
    ...indirect.map((node) => ({ name: electronExportOf(source, node) ?? '*', node })),
  ].filter(({ name }) => name !== '*' && name !== 'default');
}
