import { isElectron, isNodeModule, NODE_OR_ELECTRON } from '../../analysis/runtime/specifiers.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const rendererNoNode: Rule = {
  finds: 'An import of Node or Electron in a page or in `shared/`',
  caughtBy: ['build'],
  // esbuild's graph shows such an import. Vite resolves one only when a page asks for it.
  trigger: ({ bundler }) => bundler === 'vite' && new RegExp(`['"](${NODE_OR_ELECTRON})['"]`),

  checkSpecifier(specifier, { place }) {
    if (!isNodeModule(specifier) && !isElectron(specifier)) return undefined;
    if (place === 'shared') return diagnostic('node-in-shared', { specifier });
    return place === 'renderer' ? diagnostic('node-in-page', { specifier }) : undefined;
  },
};
