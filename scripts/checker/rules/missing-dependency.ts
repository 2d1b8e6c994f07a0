import { lacksName } from '../../analysis/runtime/features.ts';
import { isNodeModule } from '../../analysis/runtime/specifiers.ts';
import { type Code, diagnostic } from '../../diagnostics/diagnostic.ts';
import { packageNameOf } from '../../lib/package-name.ts';
import { causeOfMissing } from './missing-file.ts';
import type { Rule } from './rule.ts';

const FOR_ALL_PACKAGES: Code[] = [
  'forge-ships-no-package',
  'package-left-out',
  'not-installed',
  'not-checked',
];

export const missingDependency: Rule = {
  finds: 'A package that is not installed, does not export a path, or will not be packaged',
  caughtBy: ['build', 'checker'],
  settingOf: (found) =>
    found.code === 'package-excluded'
      ? found.args.pattern
      : FOR_ALL_PACKAGES.includes(found.code) && found.code,
  causeOf: causeOfMissing,

  checkSpecifier: (specifier, { major }) =>
    isNodeModule(specifier) && lacksName(major, specifier)
      ? diagnostic('builtin-too-new', { specifier, major })
      : undefined,

  checkUnresolved({ failure, path, similar, isListed, isPackaged }) {
    const { specifier } = failure;
    if (failure.kind === 'not-exported')
      return diagnostic('not-exported', { specifier, loader: failure.loader });
    if (failure.kind === 'no-package') {
      if (failure.name.startsWith('.'))
        return diagnostic('generated-folder-missing', { name: failure.name });
      const ifListed = isPackaged ? 'package-left-out' : 'not-installed';
      return diagnostic(isListed ? ifListed : 'no-package', { name: failure.name });
    }
    if (failure.kind !== 'no-file' || !failure.isInPackage) return undefined;
    return path && !similar && specifier === packageNameOf(specifier)
      ? diagnostic('no-package-entry', { name: specifier, path, isPackaged })
      : diagnostic('no-file-in-package', { specifier, similar });
  },
};
