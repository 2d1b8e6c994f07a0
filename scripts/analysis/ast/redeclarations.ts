// A name that a file declares twice, as happens when a bundler's banner meets the code's own.
import type { Node } from 'oxc-parser';
import { commonJsGlobalsIn, type Context } from '../../checker/rules/no-commonjs-globals.ts';
import { relatedAt } from '../../diagnostics/diagnostic.ts';
import type { Finding } from '../runtime/places.ts';
import type { NodeOf } from './nodes.ts';

/** CommonJS wraps a file in a function with these parameters. */
const OF_COMMONJS = /^(require|module|exports|__dirname|__filename)$/;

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

/** `runsAs` is how Node loads the file. */
export function checkRedeclarations(
  { source, place, report }: Context,
  runsAs: 'module' | 'commonjs',
): void {
  const isWrapped = runsAs === 'commonjs' && place !== 'sandboxed preload';
  const mayRepeat = (statement: Node): boolean =>
    statement.type === 'VariableDeclaration'
      ? statement.kind === 'var'
      : statement.type === 'FunctionDeclaration' && runsAs === 'commonjs';
  const known = new Map<string, { node: Node; statement: Node }>();
  for (const outer of source.program.body) {
    const statement = ('declaration' in outer && outer.declaration) || outer;
    for (const node of declaredBy(statement)) {
      const first = known.get(node.name);
      if (!first) known.set(node.name, { node, statement });
      if (isWrapped && OF_COMMONJS.test(node.name) && !mayRepeat(statement))
        // Node may try an untyped file again as a module, which works if it needs no other.
        report(
          node,
          givenAlready(node.name),
          commonJsGlobalsIn(source).length > 0 ? 'error' : 'warning',
        );
      else if (first && !(mayRepeat(statement) && mayRepeat(first.statement)))
        report(node, twice(node.name), 'error', relatedAt('The first is at', source, first.node));
    }
  }
}

const givenAlready = (name: string): Finding => [
  'module-type',
  `This file is loaded as CommonJS, which has its own ${name}, so to declare one is a syntax error.`,
  'Take the declaration out, or build the file as a module.',
];

const twice = (name: string): Finding => [
  OF_COMMONJS.test(name) ? 'no-commonjs-globals' : 'module-type',
  `${name} is declared twice, which is a syntax error.`,
  'If one is in a bundler’s banner, rename it there, or have the banner set it on globalThis.',
];
