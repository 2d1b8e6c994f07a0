import { stringOf } from '../../analysis/ast/nodes.ts';
import { parseSource } from '../../analysis/ast/parse.ts';
import { positionIn } from '../../analysis/ast/source.ts';
import { firstTopLevelAwait } from '../../analysis/loads/top-level-await.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import { has } from '../../analysis/runtime/features.ts';
import { diagnostic, errorIf, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const esmOnlyPackage: Rule = {
  finds: 'A `require` of an ES module that this Electron cannot require',
  caughtBy: ['build', 'checker'],
  checkLink({ kind, specifier, file, major, version, files: { disk, resolver, obstacleIn } }) {
    if (kind !== 'require' || obstacleIn?.(file)) return undefined;
    const canRequire = has(major, 'require(esm)', version);
    // Where Node cannot require a module, it takes an untyped one for CommonJS.
    if (canRequire ? !isModule(file, disk, resolver) : resolver.formatOf(file) !== 'module')
      return undefined;
    if (canRequire === false)
      return diagnostic('require-of-module', { specifier, version: version ?? String(major) });
    if (firstTopLevelAwait(parseSource(file, disk.read(file))))
      return diagnostic('require-of-await', { specifier });
    return canRequire ? undefined : diagnostic('require-of-module', { specifier }, WARNING);
  },

  trigger: () => false, // Every file of main with a top-level await is parsed.
  checkFile({ source, format, requiredBy }) {
    // An await in the required module itself has been reported above.
    if (!requiredBy || requiredBy.file === source.path || format !== 'module') return;
    const { load, context, reach } = requiredBy;
    const wait = firstTopLevelAwait(source);
    if (!wait) return;
    const related = { kind: 'await', at: positionIn(source, wait) } as const;
    const isCertain = reach !== 'conditional' || context.author === 'team';
    context.report(
      load.node,
      diagnostic(
        'require-leads-to-await',
        { specifier: stringOf(load.target) },
        { ...errorIf(isCertain), related },
      ),
    );
  },
};
