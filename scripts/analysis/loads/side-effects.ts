// The side effects that a module has as it loads. Running it again does not undo them.
import type { Node } from 'oxc-parser';
import { calleeName, contains, functionAround, nameOf } from '../ast/nodes.ts';
import { reachOf } from '../ast/reach.ts';
import { declarationOf } from '../ast/scope.ts';
import { type NodeOf, perSource, type Source } from '../ast/source.ts';

export interface SideEffect {
  node: Node;
  /** The import or the global that it affects. */
  name: string;
  /** The specifier of that import. Undefined for a global. */
  specifier?: string;
  /** The export's own name, if it is imported by name. */
  exported?: string;
}

/** Top-level statements such as `registry.push(…)`, `ipcMain.on(…)` or `globalThis.x = …`. */
export const sideEffectsOf = perSource((source) =>
  sideEffectsAmong(source, source.all('ExpressionStatement')),
);

/** All load-time calls of imports and globals, as in `const id = register(…)`. Some are pure. */
export const callsOnLoad = perSource((source) =>
  sideEffectsAmong(source, [
    ...source.all('CallExpression'),
    ...source.all('NewExpression'),
    ...source.all('Decorator'),
  ]),
);

function sideEffectsAmong(source: Source, nodes: Node[]): SideEffect[] {
  return nodes.flatMap((node): SideEffect[] => {
    const root = rootOf(node);
    if (root.type !== 'Identifier' || !runsOnLoad(source, node)) return [];
    const declaration = declarationOf(source, root);
    if (!declaration) return [{ node, name: root.name }];
    const { parent } = declaration;
    const statement = parent?.parent;
    const exported = parent?.type === 'ImportSpecifier' ? nameOf(parent.imported) : undefined;
    return statement?.type === 'ImportDeclaration'
      ? [{ node, name: root.name, specifier: statement.source.value, exported }]
      : [];
  });
}

function runsOnLoad(source: Source, node: Node): boolean {
  const around = functionAround(node);
  return !around || ('body' in around && reachOf(source, around.body as Node) === 'always');
}

const changesFirstArgument = (node: Node): node is NodeOf<'CallExpression'> =>
  node.type === 'CallExpression' && /^(assign|definePropert(y|ies))$/.test(calleeName(node) ?? '');

function rootOf(node: Node): Node {
  const inner = changesFirstArgument(node)
    ? node.arguments[0]
    : ['left', 'callee', 'object', 'argument', 'expression']
        .map((key) => Reflect.get(node, key) as Node | undefined)
        .find((value) => typeof value === 'object');
  return inner ? rootOf(inner) : node;
}

const ADDS = /^(push|unshift|splice|add|set|on|register)$/;

export const addsToSomething = (node: Node): boolean =>
  node.type === 'CallExpression' && ADDS.test(calleeName(node) ?? '');

/** Whether the function `name` mutates a top-level variable. If it is not found, whether any does. */
export function changesOwnState(source: Source, name: string | undefined): boolean {
  const topStatementOf = (node: Node | undefined): Node | undefined =>
    node && source.program.body.find((statement) => contains(statement, node));
  const declarationAtTop = (node: Node): Node | undefined => {
    const declaration = node.type === 'Identifier' ? declarationOf(source, node) : undefined;
    const holder = declaration?.parent;
    const isParameter = holder && 'params' in holder && Reflect.get(holder, 'id') !== declaration;
    return holder && !isParameter && !functionAround(holder) ? declaration : undefined;
  };
  const starts = name ? source.named(name).map(declarationAtTop).map(topStatementOf) : [];
  const used = new Set(starts.some(Boolean) ? starts : source.program.body);
  for (const statement of used)
    for (const node of statement ? source.all('CallExpression') : [])
      if (contains(statement as Node, node))
        used.add(topStatementOf(declarationAtTop(node.callee)));

  const changes = [
    ...source.all('CallExpression').filter(addsToSomething),
    ...source.all('UpdateExpression'),
    ...source
      .all('AssignmentExpression')
      .filter(({ left, operator }) => left.type === 'MemberExpression' || operator === '+='),
  ];
  return changes.some(
    (node) =>
      functionAround(node) && used.has(topStatementOf(node)) && declarationAtTop(rootOf(node)),
  );
}
