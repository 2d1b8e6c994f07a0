// CommonJS modules, as files and as the functions that webpack wraps them in.
import type { Node } from 'oxc-parser';
import { bare, calleeName, isFunction, memberName, nameOf, parentOf, propertyOf } from './nodes.ts';
import { declarationOf, usesOf } from './scope.ts';
import { type NodeOf, perNode, perSource, type Source } from './source.ts';

type Wrapper = NodeOf<'ArrowFunctionExpression'>;

/** webpack's module wrappers, by id. Each is a function of `module`, `exports` and `require`. */
const wrappersIn = perSource((source) => {
  const wrappers = new Map<unknown, Wrapper>();
  if (!/__webpack_|\.exports=require\(/.test(source.text)) return wrappers;
  for (const table of source.all('ObjectExpression')) {
    const entries = table.properties.flatMap((one) =>
      one.type === 'Property' && one.key.type === 'Literal' && isFunction(one.value)
        ? [[one.key.value, one.value as Wrapper] as const]
        : [],
    );
    const isTable = entries.length > 0 && entries.length === table.properties.length;
    for (const [id, wrapper] of isTable ? entries : []) wrappers.set(id, wrapper);
  }
  return wrappers;
});

const allWrappersIn = perSource((source) => new Set<Node>(wrappersIn(source).values()));

export const isWrapper = (source: Source, node: Node): boolean => allWrappersIn(source).has(node);

/** The module that a call of webpack's `require` gives. */
export function wrapperCalledBy(source: Source, call: NodeOf<'CallExpression'>): Node | undefined {
  const [id] = call.arguments;
  const wrapper = id?.type === 'Literal' && wrappersIn(source).get(id.value);
  if (!wrapper || call.callee.type !== 'Identifier') return undefined;
  const holder = declarationOf(source, call.callee)?.parent;
  if (holder?.type === 'FunctionDeclaration') {
    const start = source.text.slice(holder.start, holder.start + 1000);
    return /exports:\s*\{\}/.test(start) ? wrapper : undefined;
  }
  return holder && isWrapper(source, holder) ? wrapper : undefined;
}

/** The uses of the variable `module` or `exports` in a module, which is a Program or a wrapper. */
function usesOfOwn(source: Source, module: Node, name: 'module' | 'exports'): Node[] {
  if (module.type === 'Program') return usesOf(source, name);
  const parameter = (module as Wrapper).params[name === 'module' ? 0 : 1];
  return parameter?.type === 'Identifier' ? usesOf(source, parameter.name, parameter) : [];
}

/** If `node` is `exports` or `module.exports`, the module that it belongs to. */
export function ownerOfExports(source: Source, node: Node): Node | undefined {
  const isOfModule = node.type === 'MemberExpression' && memberName(node) === 'exports';
  const variable = isOfModule ? node.object : node;
  if (variable.type !== 'Identifier') return undefined;
  const declaration = declarationOf(source, variable);
  if (!declaration)
    return variable.name === (isOfModule ? 'module' : 'exports') ? source.program : undefined;
  const holder = parentOf(declaration);
  if (!holder || !('params' in holder) || !isWrapper(source, holder)) return undefined;
  return holder.params[isOfModule ? 0 : 1] === declaration ? holder : undefined;
}

/** What a module assigns to `module.exports`, if it does so once. Otherwise the module itself. */
export const valueOfModule = perNode((source, module: Node): Node => {
  const [only = module, another] = usesOfOwn(source, module, 'module').flatMap(({ parent }) =>
    parent?.type === 'MemberExpression' && memberName(parent) === 'exports'
      ? (assignedTo(parent) ?? [])
      : [],
  );
  return another ? module : only;
});

export function assignedTo(target: Node): Node | undefined {
  const parent = parentOf(target);
  return parent?.type === 'AssignmentExpression' && parent.left === target
    ? parent.right
    : undefined;
}

/** The value of `exports.name`, set by an assignment or as a getter by tsc or webpack. */
export function namedExportOf(source: Source, module: Node, name: string): Node | undefined {
  const values = usesOfOwn(source, module, 'exports').flatMap(({ parent }) => {
    if (parent?.type === 'MemberExpression')
      return (memberName(parent) === name && assignedTo(parent)) || [];
    if (parent?.type !== 'CallExpression') return [];
    const [, names, descriptor] = parent.arguments;
    if (calleeName(parent) === 'd') return resultOfGetter(propertyOf(names, name)) ?? [];
    return (nameOf(names) === name && resultOfGetter(propertyOf(descriptor, 'get'))) || [];
  });
  return values.at(-1);
}

function resultOfGetter(getter: Node | undefined): Node | undefined {
  if (!getter || !isFunction(getter)) return undefined;
  const { body } = getter as Wrapper;
  if (body.type !== 'BlockStatement') return bare(body);
  const [first] = body.body;
  return (first?.type === 'ReturnStatement' && first.argument) || undefined;
}
