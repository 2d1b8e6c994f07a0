import { has } from '../../analysis/runtime/features.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const nativeAddon: Rule = {
  finds: 'An addon that is imported or bundled',
  caughtBy: ['build', 'checker'],
  checkLink({ kind, specifier, file, major }) {
    if (kind === 'require' || !file.endsWith('.node') || has(major, 'import of addons'))
      return undefined;
    return diagnostic(
      'addon-import',
      { specifier },
      errorIf(has(major, 'import of addons, perhaps') === false),
    );
  },

  checkPackageFile: ({ name, file }) =>
    file.endsWith('.node') ? diagnostic('package-has-addon', { name, file }) : undefined,
};
