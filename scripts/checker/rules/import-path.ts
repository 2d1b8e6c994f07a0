import { isAbsolute } from 'node:path';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const importPath: Rule = {
  finds: 'An `import()` of a path in place of a URL',
  caughtBy: ['build', 'checker'],
  checkValue: ({ kind }, value) =>
    kind === 'import()' && isAbsolute(value) ? diagnostic('import-of-path', {}) : undefined,
};
