import { isBundle } from '../../analysis/ast/bundles.ts';
import { commonJsGlobalsIn } from '../../analysis/ast/commonjs-globals.ts';
import { isFallenBackOn, memberName } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { needOfOwnFolder } from '../../analysis/loads/package-needs.ts';
import { has } from '../../analysis/runtime/features.ts';
import { hasNode } from '../../analysis/runtime/places.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { FileContext } from './context.ts';
import type { Rule } from './rule.ts';

export const noCommonJsGlobals: Rule = {
  finds: '`require`, `__dirname` or `__filename` in a module or in a bundled package',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code }) => code === 'commonjs-global' && code,
  trigger: () => /__dirname|__filename|equire\b|import\.meta\.\w+name/,
  checkFile(file) {
    const { source, major, author, format, failsToLoad, report } = file;
    if (format !== 'module' || failsToLoad) return;
    for (const node of source.all('TSExternalModuleReference'))
      report(node, diagnostic('import-equals-require', {}));
    reportGlobals(file, ['__dirname', '__filename', 'require'], 'commonjs-global');
    if (has(major, 'import.meta.dirname') || author === 'package') return;
    for (const { parent } of source.all('MetaProperty')) {
      const name = parent?.type === 'MemberExpression' && memberName(parent);
      if ((name === 'dirname' || name === 'filename') && parent && !isFallenBackOn(parent))
        report(
          parent,
          diagnostic('import-meta-too-new', { name, major }, errorIf(major !== undefined)),
        );
    }
  },

  checkPackageFile({ name, file, place }) {
    const need = hasNode(place) && needOfOwnFolder(file);
    return need ? diagnostic('package-needs-its-folder', { name, file, need }) : undefined;
  },
};

export function reportGlobals(
  { source, author, provided, report }: FileContext,
  names: string[],
  code: 'commonjs-global' | 'commonjs-export',
): void {
  for (const { name, node } of commonJsGlobalsIn(source)) {
    if (!names.includes(name) || provided.has(name)) continue;
    const reach = reachOf(source, node);
    if (author === 'package' && reach !== 'always') continue;
    // Bundled packages are full of branches for other loaders, which never run.
    const isCertain =
      author === 'team' ||
      reach === 'always' ||
      ((reach === 'called' || name.startsWith('__')) && !isBundle(source));
    report(node, diagnostic(code, { name }, errorIf(isCertain)));
  }
}
