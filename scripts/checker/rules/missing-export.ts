import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const missingExport: Rule = {
  finds: 'A name that an ES module does not export',
  caughtBy: ['build', 'checker'],
  checkMissingName: ({ specifier, name, isEsm, isProperty }) =>
    isEsm ? diagnostic('no-export', { specifier, name }, errorIf(!isProperty)) : undefined,
};
