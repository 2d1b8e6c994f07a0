import { parentOf } from '../../analysis/ast/nodes.ts';
import { reachOf } from '../../analysis/ast/reach.ts';
import { usesOf } from '../../analysis/ast/scope.ts';
import { diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const preloadEval: Rule = {
  finds: '`eval` or `Function` in an ESM preload, as a warning',
  caughtBy: ['build', 'checker'],
  trigger: ({ place }) => place === 'preload' && /\b(eval|Function)\(/,
  checkFile({ source, place, format, report }) {
    if (place !== 'preload' || format !== 'module') return;
    for (const use of [...usesOf(source, 'eval'), ...usesOf(source, 'Function')]) {
      const call = parentOf(use);
      if (call && 'callee' in call && call.callee === use && reachOf(source, use) === 'always')
        report(use, diagnostic('eval-in-preload', { name: use.name }, WARNING));
    }
  },
};
