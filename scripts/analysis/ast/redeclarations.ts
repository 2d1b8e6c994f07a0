// A name that a file declares twice, as happens when a bundler's banner meets the code's own.
import type { Node } from 'oxc-parser';
import type { NodeOf, Source } from './source.ts';

function namesIn(pattern: Node | null): NodeOf<'Identifier'>[] {
  if (pattern?.type === 'Identifier') return [pattern];
  if (pattern?.type === 'ObjectPattern') return pattern.properties.flatMap(namesIn);
  if (pattern?.type === 'ArrayPattern') return pattern.elements.flatMap(namesIn);
  if (pattern?.type === 'Property') return namesIn(pattern.value);
  if (pattern?.type === 'AssignmentPattern') return namesIn(pattern.left);
  return pattern?.type === 'RestElement' ? namesIn(pattern.argument) : [];
}

function declaredBy(statement: Node): NodeOf<'Identifier'>[] {
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local);
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id }) => namesIn(id));
  const isNamed = statement.type === 'FunctionDeclaration' || statement.type === 'ClassDeclaration';
  return isNamed ? namesIn(statement.id) : [];
}

export interface Declaration {
  node: NodeOf<'Identifier'>;
  /** Whether it may be declared again, as a `var` or a function in a script may. */
  mayRepeat: boolean;
  /** An earlier declaration of the name, if the two together are a syntax error. */
  clashesWith?: Node;
}

/** The names that a file declares at its top level. */
export function declarationsIn(source: Source, isModule: boolean): Declaration[] {
  const firsts = new Map<string, Declaration>();
  return source.program.body.flatMap((outer) => {
    const statement = ('declaration' in outer && outer.declaration) || outer;
    const mayRepeat =
      statement.type === 'VariableDeclaration'
        ? statement.kind === 'var'
        : statement.type === 'FunctionDeclaration' && !isModule;
    return declaredBy(statement).map((node) => {
      const first = firsts.get(node.name);
      if (!first) firsts.set(node.name, { node, mayRepeat });
      return {
        node,
        mayRepeat,
        clashesWith: mayRepeat && first?.mayRepeat ? undefined : first?.node,
      };
    });
  });
}
