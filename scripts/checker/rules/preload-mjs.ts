import { basename } from 'node:path';
import { firstTopLevelAwait } from '../../analysis/loads/top-level-await.ts';
import { has } from '../../analysis/runtime/features.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const preloadMjs: Rule = {
  finds: 'A preload that is a module and is not named `.mjs`',
  caughtBy: ['checker'],
  dependsOnLaunch: true,

  checkFormat({ source, place, major, version, declared, moduleSyntax, isPreload, report }) {
    const isModule = moduleSyntax !== undefined || declared === 'module';
    if (!isPreload || place === 'sandboxed preload' || !isModule || source.path.endsWith('.mjs'))
      return false;
    const mayBeRequired =
      declared !== 'commonjs' &&
      has(major, 'require(esm) of a preload', version) !== false &&
      !firstTopLevelAwait(source);
    const name = basename(source.path);
    report(
      moduleSyntax ?? source.program,
      diagnostic('preload-not-mjs', { name }, errorIf(!mayBeRequired)),
    );
    return !mayBeRequired;
  },
};
