import { electronImportsFrom } from '../../analysis/loads/electron-imports.ts';
import { isElectron, isPackage } from '../../analysis/runtime/specifiers.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import { projectPath } from '../../lib/paths.ts';
import type { Rule } from './rule.ts';

export const workerNoElectron: Rule = {
  finds: 'An import of `electron` in a worker thread or a child process',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code, related }) => code + related?.at.file,
  dependsOnLaunch: true,

  checkSpecifier(specifier, { place }) {
    if (!isElectron(specifier)) return undefined;
    if (place === 'child') return diagnostic('electron-in-child', { specifier });
    return place === 'worker' ? diagnostic('electron-in-worker', { specifier }) : undefined;
  },

  // The build does not look into a dependency otherwise.
  checkLink({ kind, author, place, specifier, file, files }) {
    if (author !== 'team' || place !== 'worker' || kind === 'require' || !isPackage(specifier))
      return undefined;
    const [first] = electronImportsFrom(file, files);
    const through = first && { name: specifier, file: projectPath(first.file) };
    return through && diagnostic('electron-in-worker', { specifier: 'electron' }, { through });
  },
};
