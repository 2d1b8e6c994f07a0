import { floatingImports } from '../../analysis/loads/top-level-await.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const awaitSetup: Rule = {
  finds: 'An `import()` at start-up that nothing waits for',
  caughtBy: ['build'],
  trigger: ({ place }) => place === 'main' && /\bimport\s*[(/]/,
  checkFile({ source, author, startUp, report }) {
    // In another app's code, a floating import may be deliberate.
    if (!startUp || author !== 'team') return;
    for (const node of floatingImports(source, startUp.awaited))
      report(node, diagnostic('floating-import', {}));
  },
};
