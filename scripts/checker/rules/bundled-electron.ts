import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

/** Of the npm package, whose only job is to find the binary. */
const ITS_MESSAGE = 'Electron failed to install correctly';

export const bundledElectron: Rule = {
  finds: 'The npm package `electron` in a bundle',
  caughtBy: ['checker'],
  trigger: () => false, // The build never bundles it.
  checkFile({ source: { text }, report }) {
    const start = text.indexOf(ITS_MESSAGE);
    if (start >= 0 && text.includes('path.txt'))
      report({ start }, diagnostic('electron-in-bundle', {}));
  },
};
