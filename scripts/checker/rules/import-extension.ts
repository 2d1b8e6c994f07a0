import type { Node } from 'oxc-parser';
import { propertyOf, stringOf } from '../../analysis/ast/nodes.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { importsOf } from '../../analysis/loads/imports.ts';
import { has } from '../../analysis/runtime/features.ts';
import { isPath } from '../../analysis/runtime/specifiers.ts';
import { diagnostic, type Diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import { TYPESCRIPT } from '../../lib/paths.ts';
import type { Context, Link } from './context.ts';
import type { Rule } from './rule.ts';

export const importExtension: Rule = {
  finds:
    'An import that lacks its extension or its JSON attribute, or that names TypeScript in a package',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code }) => code === 'no-extension' && code,
  checkUnresolved: ({ failure }) =>
    failure.kind === 'no-extension'
      ? diagnostic('no-extension', { specifier: failure.specifier, exact: failure.exact })
      : undefined,

  checkLink(link) {
    const { kind, specifier, file, author } = link;
    if (TYPESCRIPT.test(file) && !isPath(specifier) && !specifier.startsWith('#'))
      return diagnostic('typescript-package', { specifier, isOurBuild: author === 'team' });
    return kind !== 'require' && file.endsWith('.json') ? checkJsonImport(link) : undefined;
  },

  trigger: ({ bundler }) => bundler === 'esbuild' && /\bimport\s*[(/]/,
  checkFile(file) {
    if (file.bundler === 'esbuild') checkVariableImports(file);
    if (!file.bundler) checkAttributes(file);
  },
};

function checkJsonImport({ node, specifier, major }: Link): Diagnostic | undefined {
  const options = node.type === 'ImportExpression' ? (node.options ?? undefined) : undefined;
  if (propertyOf(options, 'assert') && !propertyOf(options, 'with')) {
    const isGone = has(major, 'no import assertions');
    return isGone === false
      ? undefined
      : diagnostic('assert-ignored', { specifier }, errorIf(isGone));
  }
  if (options || ('attributes' in node && node.attributes?.length)) return undefined;
  return diagnostic('no-json-attribute', {
    specifier,
    hasAttributes: has(major, 'import attributes') !== false,
  });
}

function checkAttributes({ source, major, report }: Context): void {
  const isAssertGone = has(major, 'no import assertions');
  for (const { node } of importsOf(source)) {
    const keyword = node.type === 'ImportExpression' ? undefined : attributeKeywordOf(source, node);
    if (keyword === 'assert' && isAssertGone !== false)
      report(node, diagnostic('assert-removed', {}, errorIf(isAssertGone)));
    if (keyword === 'with' && has(major, 'import attributes') === false)
      report(node, diagnostic('with-too-new', {}));
  }
}

/** The word before an import's attributes. The tree has the same form for both. */
function attributeKeywordOf({ text }: Source, node: Node): string | undefined {
  const specifier = 'source' in node && (node.source as Node | null);
  return specifier ? /\b(assert|with)\b/.exec(text.slice(specifier.end, node.end))?.[1] : undefined;
}

/** esbuild finds the files for `import(\`./${name}.ts\`)` by their whole names. */
function checkVariableImports({ source, report }: Context): void {
  for (const { source: node } of source.all('ImportExpression')) {
    if (
      stringOf(node) !== undefined ||
      !/^["'`]\.\.?\//.test(source.text.slice(node.start, node.end))
    )
      continue;
    const last =
      node.type === 'TemplateLiteral'
        ? node.quasis.at(-1)?.value.raw
        : node.type === 'BinaryExpression' && stringOf(node.right);
    if (!/\.\w+$/.test(last || '')) report(node, diagnostic('variable-import', {}));
  }
}
