import type { Node } from 'oxc-parser';
import { assignedTo } from '../../analysis/ast/commonjs-modules.ts';
import { bare, callsOf, memberName, stringOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { assignmentsTo, declarationOf, initialValueOf, usesOf } from '../../analysis/ast/scope.ts';
import type { Source } from '../../analysis/ast/source.ts';
import { definitionOf } from '../../analysis/values/definitions.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const emptyImportMeta: Rule = {
  finds: 'A path that starts from an `import.meta` which a bundler has replaced by `{}`',
  caughtBy: ['checker'],

  trigger: () => false, // Only a bundle can break it, and the build checks a bundle's sources.
  checkFile({ source, author, report }) {
    if (author === 'team') return;
    for (const [name, index] of Object.entries(NEEDS_A_STRING))
      for (const call of callsOf(source, name)) {
        // A URL that may be absolute needs no base.
        if (name === 'URL' && stringOf(call.arguments[0])?.includes(':') !== false) continue;
        const property = emptiedPropertyIn(source, call.arguments[index]);
        const reach = property && reachOf(source, call);
        if (!property || reach === 'caught' || (reach !== 'always' && author === 'package'))
          continue;
        report(call, diagnostic('import-meta-emptied', { property }, errorIf(reach === 'always')));
      }
  },
};

/** The functions that throw at undefined, with the index of that argument. */
const NEEDS_A_STRING = { createRequire: 0, fileURLToPath: 0, URL: 1, dirname: 0, join: 0 };

/** `url` for Rolldown's `{}.url`, and for esbuild's `import_meta.url` after `var import_meta = {}`. */
function emptiedPropertyIn(source: Source, argument: Node | undefined): string | undefined {
  const value = argument?.type === 'Identifier' ? initialValueOf(source, argument) : argument;
  const isReassigned = (): boolean =>
    argument?.type === 'Identifier' &&
    assignmentsTo(source, declarationOf(source, argument) ?? argument).length > 0;
  const member = value && bare(value);
  const property = member?.type === 'MemberExpression' && memberName(member);
  if (!property || !/^(url|dirname|filename)$/.test(property) || isReassigned()) return undefined;
  const { node } = definitionOf({ source, node: member.object });
  if (node.type !== 'ObjectExpression' || node.properties.length > 0) return undefined;
  if (node === bare(member.object)) return property;

  // Code that writes to the object, or hands it on, may have filled it.
  const declaration = member.object.type === 'Identifier' && declarationOf(source, member.object);
  const isOnlyRead = ({ parent }: Node): boolean =>
    parent?.type === 'MemberExpression'
      ? !assignedTo(parent)
      : parent?.type === 'AssignmentExpression' && parent.right === node;
  const isOwn = declaration && declaration.parent?.type === 'VariableDeclarator';
  return isOwn && usesOf(source, declaration.name, declaration).every(isOnlyRead)
    ? property
    : undefined;
}
