// Most saves change what a module does, and not how it fits with the others.
import type { Node } from 'oxc-parser';
import { nameOf } from '../../analysis/ast/nodes.ts';
import { referencesTo } from '../../analysis/ast/scope.ts';
import { perSource, type Source } from '../../analysis/ast/source.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { mayAwaitAtTop } from '../../analysis/loads/top-level-await.ts';
import { hasTrigger } from '../../checker/engine/prefilter.ts';

/** Whether both texts have the same imports and exports, and the same lines that may trigger a rule. */
export const hasSameOutline = (before: Source | undefined, after: Source | undefined): boolean =>
  before !== undefined && after !== undefined && outlineOf(before) === outlineOf(after);

const outlineOf = perSource((source): string => {
  const textOf = (node: Node): string => source.text.slice(node.start, node.end);
  const declaredBy = (node: Node): (string | undefined)[] =>
    node.type === 'VariableDeclaration'
      ? node.declarations.map(({ id }) => nameOf(id) ?? textOf(id))
      : [node.type, 'id' in node ? nameOf(node.id) : undefined];
  return JSON.stringify([
    source.syntaxError,
    mayAwaitAtTop(source.text),
    importsOf(source).map(({ node, names }) => [textOf(node), names.map(({ name }) => name)]),
    // TypeScript drops an import that is no longer used.
    source
      .all('ImportDeclaration')
      .flatMap(({ specifiers }) =>
        specifiers.map(({ local }) => referencesTo(source, local.name).length > 0),
      ),
    source
      .all('ExportNamedDeclaration')
      .map((node) => (node.declaration ? declaredBy(node.declaration) : textOf(node))),
    source.all('ExportDefaultDeclaration').length,
    source.text
      .split('\n')
      .filter(
        (line) =>
          hasTrigger(line, { place: 'renderer', bundler: 'esbuild' }) ||
          line.includes('import.meta'),
      ),
  ]);
});
