// What an expression stands for: through variables, properties, imports and re-exports.
import type { Node } from 'oxc-parser';
import {
  isWrapper,
  namedExportOf,
  ownerOfExports,
  valueOfModule,
  wrapperCalledBy,
} from '../ast/commonjs-modules.ts';
import {
  bare,
  calleeName,
  callsOf,
  closest,
  isFunction,
  memberName,
  nameOf,
  parentOf,
  propertyOf,
  stringOf,
} from '../ast/nodes.ts';
import { assignmentsTo, declarationOf, initialValueOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { isAsyncBody } from '../ast/transpiler-helpers.ts';

export interface Definition {
  source: Source;
  /** A Program, or webpack's wrapper of a module, stands for its exports. */
  node: Node;
  /** Set if it comes from a module that is not followed, as in "electron.app" or "path.join". */
  outside?: string;
  /** The arguments of the calls that led here, by parameter. */
  given?: Map<Node, Definition>;
}

const MAX_DEPTH = 24;
const HAS_OWN_THIS = /^(Function(Expression|Declaration)|PropertyDefinition|StaticBlock)$/;
// What transpilers and bundlers put around a `require`.
const INTEROP = /^_*(toESM|importDefault|importStar|interop\w*)(\$?\d+)?$/;

export function definitionOf(at: Definition, depth = 0): Definition {
  if (at.outside || depth > MAX_DEPTH) return at;
  const here = { ...at, node: bare(at.node) };
  const next = stepFrom(here, depth + 1);
  return next ? definitionOf(next, depth + 1) : here;
}

/** One step towards the definition. Undefined at the end. */
export function stepFrom(at: Definition, depth = 0): Definition | undefined {
  const { node, source } = at;
  const owner = ownerOfExports(source, node);
  if (owner) return { source, node: valueOfModule(source, owner) };
  if (node.type === 'Identifier') return variableOf(at, node, depth);
  if (node.type === 'MemberExpression')
    return memberOf(definitionOf({ ...at, node: node.object }, depth), memberName(node), depth);
  if (node.type === 'ThisExpression') {
    const owner = closest(node, (outer) => HAS_OWN_THIS.test(outer.type) && !isAsyncBody(outer));
    const body = owner?.type === 'FunctionExpression' ? owner.parent?.parent : owner?.parent;
    return body?.type === 'ClassBody' || body?.type === 'ObjectExpression'
      ? { ...at, node: body }
      : undefined;
  }
  if (node.type === 'AwaitExpression' && node.argument.type === 'ImportExpression')
    return moduleOf(at, stringOf(node.argument.source));
  if (node.type !== 'CallExpression') return undefined;
  const callee = bare(node.callee);
  if (
    callee.type === 'ArrowFunctionExpression' &&
    callee.params.length === 0 &&
    callee.body.type !== 'BlockStatement'
  )
    return { ...at, node: callee.body };
  if (!node.arguments[0]) return defaultThroughWebpack(at, node, depth);
  const wrapper = wrapperCalledBy(source, node);
  if (wrapper) return { source, node: valueOfModule(source, wrapper) };
  if (isInterop(at, node, depth)) return { ...at, node: node.arguments[0] };
  const specifier = stringOf(node.arguments[0]);
  return specifier && isRequire({ ...at, node: node.callee }, depth)
    ? moduleOf(at, specifier)
    : undefined;
}

/** Whether a call is to an interop helper. A minified one is known by its argument and `__esModule`. */
function isInterop(at: Definition, call: NodeOf<'CallExpression'>, depth: number): boolean {
  if (INTEROP.test(calleeName(call) ?? '')) return true;
  const [module] = call.arguments;
  const isRequired =
    module?.type === 'CallExpression' &&
    module.arguments.length === 1 &&
    nameOrNumberOf(module.arguments[0]);
  if (!isRequired && !isReassignedWith(call)) return false;
  const { source, node } = definitionOf({ ...at, node: call.callee }, depth);
  return (
    node.end - node.start < 1000 && source.text.slice(node.start, node.end).includes('__esModule')
  );
}

const nameOrNumberOf = (node: Node | undefined): unknown =>
  node?.type === 'Literal' ? node.value : stringOf(node);

/** Whether a call's result is assigned to its own argument, as in `path = helper(path)`. */
function isReassignedWith({ parent, arguments: [first] }: NodeOf<'CallExpression'>): boolean {
  return (
    parent?.type === 'AssignmentExpression' &&
    first?.type === 'Identifier' &&
    nameOf(parent.left) === first.name
  );
}

/** What a variable is given after its declaration, other than itself through a bundler's helper. */
export const laterValuesOf = (
  at: Definition,
  declaration: NodeOf<'Identifier'>,
  depth = 0,
): Node[] =>
  assignmentsTo(at.source, declaration).filter(
    (node) =>
      node.type !== 'CallExpression' || !isReassignedWith(node) || !isInterop(at, node, depth),
  );

/** Resolves the `path()` that follows `var path = require.n(module)` to the module's default. */
function defaultThroughWebpack(
  at: Definition,
  { callee }: NodeOf<'CallExpression'>,
  depth: number,
): Definition | undefined {
  const made = callee.type === 'Identifier' && initialValueOf(at.source, callee);
  if (!made || made.type !== 'CallExpression' || calleeName(made) !== 'n') return undefined;
  const [module] = made.arguments;
  return module && memberOf(definitionOf({ ...at, node: module }, depth), 'default', depth);
}

/** The global `require`, a bundler's stand-in for it, or one from `createRequire`. */
export function isRequire(at: Definition, depth = 0): boolean {
  const node = bare(at.node);
  if (node.type !== 'Identifier') return false;
  if (node.name === '__require') return true;
  if (node.name === 'require' && !declarationOf(at.source, node)) return true;
  const made = definitionOf(at, depth);
  if (made.node.type !== 'CallExpression') return false;
  return (
    definitionOf({ ...made, node: made.node.callee }, depth + 1).outside === 'module.createRequire'
  );
}

export function moduleOf(at: Definition, specifier: string | undefined): Definition | undefined {
  if (specifier === undefined) return undefined;
  const source = at.source.link?.(specifier);
  if (source) return { source, node: valueOfModule(source, source.program) };
  return { ...at, outside: specifier.replace(/^node:|(?<=^electron)\/.*/, '') };
}

function variableOf(
  at: Definition,
  use: NodeOf<'Identifier'>,
  depth: number,
): Definition | undefined {
  const declaration = declarationOf(at.source, use);
  const holder = declaration && parentOf(declaration);
  if (!declaration || !holder) return undefined;
  const outer = parentOf(holder);
  if (outer?.type === 'ImportDeclaration') {
    const all = moduleOf(at, outer.source.value);
    if (!all || holder.type === 'ImportNamespaceSpecifier') return all;
    const name = holder.type === 'ImportSpecifier' ? nameOf(holder.imported) : 'default';
    return memberOf(all, name, depth);
  }
  if ('id' in holder && holder.id === declaration && holder.type !== 'VariableDeclarator')
    return { ...at, node: holder };

  const first = firstValueOf(at, declaration, depth);
  const later = laterValuesOf(at, declaration, depth);
  if (later.length === 0) return first;
  // Bundlers declare a module's variables in one place, and fill them in another.
  const isFilledOnce = holder.type === 'VariableDeclarator' && !first && later.length === 1;
  return isFilledOnce && later[0] ? { ...at, node: later[0] } : undefined;
}

/** The initial value of a name or a pattern that is being declared. */
function firstValueOf(at: Definition, target: Node, depth: number): Definition | undefined {
  const parent = parentOf(target);
  if (parent?.type === 'VariableDeclarator')
    return parent.init ? { ...at, node: parent.init } : undefined;
  if (parent?.type === 'RestElement') return at.given?.get(parent);
  if (parent?.type === 'AssignmentPattern') return firstValueOf(at, parent, depth);
  if (parent && isFunction(parent)) return at.given?.get(target);
  if (parent?.type !== 'Property' || parent.computed || !parent.parent) return undefined;
  const object = firstValueOf(at, parent.parent, depth);
  return object && memberOf(definitionOf(object, depth), nameOf(parent.key), depth);
}

export function memberOf(
  of: Definition,
  name: string | undefined,
  depth = 0,
): Definition | undefined {
  if (name === undefined || depth > MAX_DEPTH) return undefined;
  if (of.outside) return name === 'default' ? of : { ...of, outside: `${of.outside}.${name}` };
  const { node } = of;
  if (node.type === 'Program') return exportOf(of, name, depth + 1);
  const wrapped = isWrapper(of.source, node) && namedExportOf(of.source, node, name);
  if (wrapped) return { source: of.source, node: wrapped };
  if (node.type === 'NewExpression')
    return memberOf(definitionOf({ ...of, node: node.callee }, depth), name, depth + 1);
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
    return memberOf({ ...of, node: node.body }, name, depth);
  const member =
    node.type === 'ClassBody' && node.body.find((one) => 'key' in one && nameOf(one.key) === name);
  const value = member && 'value' in member ? member.value : propertyOf(node, name);
  // What CommonJS assigns to `module.exports` is its default.
  return value ? { ...of, node: value } : name === 'default' ? of : undefined;
}

function exportOf(at: Definition, name: string, depth: number): Definition | undefined {
  const { source } = at;
  const from = (specifier: string, original: string | undefined): Definition | undefined => {
    const all = moduleOf(at, specifier);
    return all && memberOf(all, original, depth);
  };
  const [fallback] = source.all('ExportDefaultDeclaration');
  if (name === 'default' && fallback) return { source, node: fallback.declaration };

  for (const node of source.named(name)) {
    const parent = parentOf(node);
    const statement = closest(
      node,
      ({ type }) => !/Declarator|Specifier|^(Variable|Function|Class)Declaration/.test(type),
    );
    if (statement?.type === 'ExportNamedDeclaration') {
      if (parent?.type !== 'ExportSpecifier' && parent && 'id' in parent && parent.id === node)
        return { source, node };
      if (parent?.type !== 'ExportSpecifier' || parent.exported !== node) continue;
      return statement.source
        ? from(statement.source.value, nameOf(parent.local))
        : { source, node: parent.local };
    }
    if (parent?.type === 'ExportAllDeclaration') return moduleOf(at, parent.source.value);
  }
  for (const star of source.all('ExportAllDeclaration')) {
    const found = !star.exported && from(star.source.value, name);
    if (found) return found;
  }
  const assigned = namedExportOf(source, source.program, name);
  if (assigned) return { source, node: assigned };
  // As tsc writes `export *`.
  for (const {
    arguments: [node],
  } of callsOf(source, '__exportStar')) {
    const found = node && memberOf(definitionOf({ source, node }, depth), name, depth);
    if (found) return found;
  }
  return undefined;
}

/** The function that is called, with its parameters standing for these arguments. */
export function enter(callee: Definition, args: Definition[]): Definition | undefined {
  const target = definitionOf(callee);
  if (target.outside || !isFunction(target.node)) return undefined;
  const given = new Map(target.given);
  for (const [index, parameter] of (
    target.node as NodeOf<'ArrowFunctionExpression'>
  ).params.entries()) {
    const argument = args[index];
    if (!argument) continue;
    const elements = args.slice(index).map(({ node }) => node);
    const rest = { ...argument, node: { type: 'ArrayExpression', elements } as Node };
    given.set(parameter, parameter.type === 'RestElement' ? rest : argument);
  }
  return { ...target, given };
}
