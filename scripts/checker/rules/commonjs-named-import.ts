import { extname } from 'node:path';
import { diagnostic, specifierOf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const commonJsNamedImport: Rule = {
  finds: 'A name that Node does not find in CommonJS, JSON or an addon',
  caughtBy: ['build', 'checker'],
  settingOf: (found) => specifierOf(found) ?? false,
  checkMissingName: ({ specifier, name, file, isEsm }) =>
    isEsm
      ? undefined
      : diagnostic('undetected-export', { specifier, name, extension: extname(file) }),
};
