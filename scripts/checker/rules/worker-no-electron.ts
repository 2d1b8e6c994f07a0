import { isElectron } from '../../analysis/runtime/specifiers.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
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
};
