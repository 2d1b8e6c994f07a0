import type { Node } from 'oxc-parser';
import { bare, closest, memberName, nameOf, parentOf, stringOf } from '../ast/nodes.ts';
import { referencesTo, usesOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { isElectron } from '../runtime/specifiers.ts';
import { definitionOf } from '../values/definitions.ts';

export interface Import {
  specifier: string;
  node: Node;
  /** The names that must exist when Node links the module. */
  names: { name: string; node: Node }[];
}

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
      specifier.type === 'ImportNamespaceSpecifier'
        ? []
        : [
            specifier.type === 'ImportSpecifier'
              ? named(specifier.imported)
              : { name: 'default', node: specifier },
          ],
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

/** The names read from a module's namespace object: `all.name`, or `const { name } = all`. */
export function namesTakenFrom(source: Source, { node }: Import): Import['names'] {
  const seen = new Set<Node>();
  function fromBinding(target: Node | undefined): Import['names'] {
    if (!target || seen.has(target)) return [];
    seen.add(target);
    if (target.type === 'Identifier') return usesOf(source, target.name, target).flatMap(fromUse);
    if (target.type !== 'ObjectPattern') return [];
    return target.properties.flatMap((one) => {
      const name = one.type === 'Property' && !one.computed && nameOf(one.key);
      return name ? [{ name, node: one }] : [];
    });
  }
  function fromUse(use: Node): Import['names'] {
    const parent = closest(use, (outer) => bare(outer) !== use);
    if (parent?.type === 'VariableDeclarator') return fromBinding(parent.id);
    const name =
      parent?.type === 'MemberExpression' && bare(parent.object) === use && memberName(parent);
    return name ? [{ name, node: parent }] : [];
  }

  if (node.type === 'ImportDeclaration')
    return fromBinding(
      node.specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier')?.local,
    );
  const parent = node.type === 'ImportExpression' ? parentOf(node) : undefined;
  if (parent?.type === 'AwaitExpression') return fromUse(parent);
  const call =
    parent?.type === 'MemberExpression' && memberName(parent) === 'then' && parent.parent;
  const [callback] = call && call.type === 'CallExpression' ? call.arguments : [];
  return callback && 'params' in callback ? fromBinding((callback.params as Node[])[0]) : [];
}

/** Which export of `electron` an expression stands for, however it was renamed; '*' for all. */
export function electronExportOf(source: Source, node: Node): string | undefined {
  const [from, name = '*', deeper] = definitionOf({ source, node }).outside?.split('.') ?? [];
  return from === 'electron' && !deeper ? name : undefined;
}

// Only these are looked for as properties, so that the search need not visit every property.
const OF_ONE_PROCESS =
  'app autoUpdater BrowserWindow clipboard contextBridge desktopCapturer dialog globalShortcut ipcMain ipcRenderer Menu nativeTheme net Notification powerMonitor protocol safeStorage screen session shell Tray utilityProcess webContents webFrame webUtils'.split(
    ' ',
  );

/** Every use of an export of `electron`: as a named import, a property, or by destructuring. */
export function electronExportsUsed(
  source: Source,
  imports: Import[],
  matters = (_name: string) => true,
): Import['names'] {
  const imported = imports.flatMap(({ specifier, names }) => (isElectron(specifier) ? names : []));
  const indirect = OF_ONE_PROCESS.filter(matters)
    .flatMap(source.named)
    .flatMap(({ name, parent }) => {
      const isPicked = parent?.type === 'Property' && parent.parent?.type === 'ObjectPattern';
      const node = isPicked ? parent.value : parent?.type === 'MemberExpression' && parent;
      return node && electronExportOf(source, node) === name ? [{ name, node }] : [];
    });
  return [...imported.filter(({ name }) => name !== 'default'), ...indirect];
}
