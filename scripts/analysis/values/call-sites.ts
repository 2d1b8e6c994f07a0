// Where a function or a class is called, through any aliases, exports and callbacks.
import type { Class, Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { memoize } from '../../lib/memoize.ts';
import { ownerOfExports } from '../ast/commonjs-modules.ts';
import { bare, closest, isFunction, memberName, nameOf, parentOf } from '../ast/nodes.ts';
import { declarationOf, usesOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { type Definition, definitionOf, stepFrom } from './definitions.ts';
import {
  withStepLimit,
  type Choice,
  type Follow,
  isNullish,
  OPAQUE,
  perName,
} from './execution-trace.ts';

export interface Call {
  source: Source;
  node: NodeOf<'CallExpression' | 'NewExpression'>;
}

export interface Uses {
  calls: Call[];
  /** Where it is handed to code that may call it with anything. */
  escapes: Definition[];
}

const STEPS_OF_A_TAKER = 150;
/** Uses that neither call a value nor pass it on. */
const HARMLESS =
  /^(Unary|Binary)Expression$|^(If|Expression)Statement$|^(Program|BlockStatement|ExportNamedDeclaration)$/;

/** The expressions and the declared variables that take a property or an export of this name. */
export const referencesToExport = perName((sources, name): Definition[] =>
  sources.flatMap((source) =>
    source.named(name).flatMap((identifier) => {
      const node = takerAt(identifier);
      return node ? [{ source, node }] : [];
    }),
  ),
);

function takerAt(name: Node): Node | undefined {
  const parent = parentOf(name);
  if (parent?.type === 'MemberExpression')
    return parent.property === name && !parent.computed ? parent : undefined;
  if (parent?.type === 'ImportSpecifier')
    return parent.imported === name ? parent.local : undefined;
  const isPicked = parent?.type === 'Property' && parent.parent?.type === 'ObjectPattern';
  if (!isPicked || parent.key !== name) return undefined;
  return parent.value.type === 'AssignmentPattern' ? parent.value.left : parent.value;
}

/** The default imports and `require` calls, by the value that each of them gives. */
const moduleReferencesIn = memoize((sources: Source[]) => {
  const takers = new Map<unknown, Definition[]>();
  for (const source of sources) {
    const defaults = source.all('ImportDefaultSpecifier').map(({ local }) => local);
    const requires = usesOf(source, 'require').flatMap(({ parent }) => parent ?? []);
    for (const node of [...defaults, ...requires])
      addTo(takers, definitionOf({ source, node }).node, { source, node });
  }
  return takers;
});

/** The other names that `export { name as other }` exports a name under. */
const otherExportNamesOf = perName((sources, name) => {
  const specifiers = sources
    .flatMap((source) => source.named(name))
    .flatMap(({ parent }) => (parent?.type === 'ExportSpecifier' ? [parent] : []));
  return [
    ...new Set(
      specifiers
        .filter(({ local }) => nameOf(local) === name)
        .map(({ exported }) => nameOf(exported)),
    ),
  ];
});

const isDefinedOnce = perName(
  (sources, name) =>
    sources
      .flatMap((source) => source.named(name))
      .filter(
        ({ parent }) =>
          parent &&
          'key' in parent &&
          'value' in parent &&
          parent.value &&
          isFunction(parent.value as Node),
      ).length <= 1,
);

/** The calls and escapes of `start`: a function, a class, or an expression that stands for one. */
export function usesOfValue(start: Choice, follow: Follow): Uses {
  const { search } = start.trace;
  const sources = search.app?.sources ?? [start.source];
  const uses: Uses = { calls: [], escapes: [] };
  const seen = new Set<Node | string>();
  const isNew = (key: Node | string): boolean => !seen.has(key) && Boolean(seen.add(key));
  const choicesAt = (at: Definition): Choice[] =>
    withStepLimit({ ...at, trace: start.trace }, STEPS_OF_A_TAKER, follow);
  const identityOf = ({ outside, node }: Definition): unknown => outside ?? node;
  const identities = new Set(choicesAt(start).map(identityOf));

  function throughVariable(source: Source, name: Node | null): void {
    if (name?.type !== 'Identifier') return;
    const declaration = declarationOf(source, name);
    if (!declaration) return void uses.escapes.push({ source, node: name });
    if (!isNew(declaration)) return;
    for (const node of usesOf(source, name.name, declaration)) visit({ source, node });
    const statement = closest(
      declaration,
      ({ type }) => !/^(Variable|Function|Class)Decl/.test(type),
    );
    if (statement?.type === 'ExportNamedDeclaration') throughName(name.name);
  }

  function throughTaker({ source, node }: Definition): void {
    if (node.type === 'Identifier') throughVariable(source, node);
    else visit({ source, node });
  }

  function throughName(name: string | undefined): void {
    if (name === undefined) return void uses.escapes.push(start);
    if (!isNew(name)) return;
    for (const taker of referencesToExport(sources, name)) {
      if (search.stepsLeft-- <= 0) return void uses.escapes.push(taker);
      const choices = choicesAt(taker).filter((one) => !isNullish(one));
      const isUnclear = choices.some(({ node }) => node === OPAQUE || node === taker.node);
      const isThis = choices.some((one) => identities.has(identityOf(one)));
      if (isThis || (isUnclear && isFunction(start.node) && isDefinedOnce(sources, name)))
        throughTaker(taker);
      else if (isUnclear && isFunction(start.node)) uses.escapes.push(taker);
    }
    otherExportNamesOf(sources, name).forEach(throughName);
    if (name === 'default')
      for (const one of identities) moduleReferencesIn(sources).get(one)?.forEach(throughTaker);
  }

  function throughAssignment(source: Source, target: Node): void {
    if (ownerOfExports(source, target)) throughName('default');
    else if (target.type === 'MemberExpression') throughName(memberName(target));
    else throughVariable(source, target);
  }

  function throughSubclass(source: Source, subclass: Class): void {
    const supers = source
      .all('Super')
      .flatMap(({ parent }) => (parent?.type === 'CallExpression' ? [parent] : []))
      .filter((call) => closest(call, ({ type }) => type === 'ClassBody') === subclass.body);
    uses.calls.push(...supers.map((node) => ({ source, node })));
    if (supers.length > 0) return;
    identities.add(subclass);
    visit({ source, node: subclass });
  }

  /** Follows a callback into its callee, unless that has other callers, whose arguments would mix in. */
  function throughCallback({ source, node }: Definition, call: Call['node']): boolean {
    if (!isFunction(start.node) || !search.app) return false;
    const [callee, another] = choicesAt({ source, node: call.callee });
    if (!callee || another || callee.outside || !('params' in callee.node)) return false;
    const parameter = (callee.node.params as Node[])[(call.arguments as Node[]).indexOf(node)];
    if (parameter?.type !== 'Identifier' || search.active.has(parameter)) return false;
    search.active.add(parameter);
    const { calls, escapes } = usesOfValue({ ...callee, trace: start.trace }, follow);
    search.active.delete(parameter);
    if (calls.length > 1 || escapes.length > 0) return false;
    throughVariable(callee.source, parameter);
    return true;
  }

  function visit(at: Definition): void {
    const { source, node } = at;
    const parent = parentOf(node);
    if (!parent || !isNew(node)) return;
    if (search.stepsLeft-- <= 0) return void uses.escapes.push(at);
    if ('id' in node && node.id) throughVariable(source, node.id as Node);

    if (bare(parent) === bare(node) || parent.type === 'LogicalExpression')
      return visit({ source, node: parent });
    switch (parent.type) {
      case 'CallExpression':
      case 'NewExpression':
        if (parent.callee === node) return void uses.calls.push({ source, node: parent });
        if (stepFrom({ source, node: parent })?.node === node)
          return visit({ source, node: parent });
        if (throughCallback(at, parent)) return;
        break;
      case 'ConditionalExpression':
        return parent.test === node ? undefined : visit({ source, node: parent });
      case 'VariableDeclarator':
        return throughVariable(source, parent.id);
      case 'AssignmentExpression':
        if (parent.left === node) return;
        throughAssignment(source, parent.left);
        return visit({ source, node: parent });
      case 'MemberExpression': {
        const call = parentOf(parent);
        const method = memberName(parent) ?? '';
        if (!/^(call|apply|bind)$/.test(method)) return;
        const isOnlyBound =
          method === 'bind' && call?.type === 'CallExpression' && call.arguments.length === 1;
        if (isOnlyBound) return visit({ source, node: call });
        break;
      }
      case 'MethodDefinition':
        if (parent.kind !== 'constructor') return throughName(nameOf(parent.key));
        identities.add(parent.parent?.parent);
        return visit({ source, node: parent.parent?.parent ?? node });
      case 'Property':
      case 'PropertyDefinition':
        return throughName(parent.computed ? undefined : nameOf(parent.key));
      case 'ExportSpecifier':
        return throughName(nameOf(parent.exported));
      case 'ExportDefaultDeclaration':
        return throughName('default');
      case 'ClassDeclaration':
      case 'ClassExpression':
        return throughSubclass(source, parent);
      case 'ArrowFunctionExpression':
        if (parent.parent && stepFrom({ source, node: parent.parent })?.node === node)
          return visit({ source, node: parent.parent });
        // A bundler's `{ name: () => value }`, among a module's exports.
        if (parent.params.length === 0 && parent.parent?.type === 'Property')
          return throughName(nameOf(parent.parent.key));
        break;
      default:
        if (HARMLESS.test(parent.type) || parent.type === 'SequenceExpression') return;
    }
    uses.escapes.push(at);
  }

  if (start.node.type === 'Identifier' && declarationOf(start.source, start.node) === start.node)
    throughVariable(start.source, start.node);
  else visit(start);
  return uses;
}
