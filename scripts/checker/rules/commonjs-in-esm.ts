import { basename } from 'node:path';
import { commonJsGlobalsIn } from '../../analysis/ast/commonjs-globals.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import { reportGlobals } from './no-commonjs-globals.ts';
import type { Rule } from './rule.ts';

export const commonJsInEsm: Rule = {
  finds: '`module.exports` or `exports` in a file that is loaded as a module',
  caughtBy: ['build', 'checker'],
  settingOf: ({ code }) => code,
  checkFormat({ source, place, author, declared, moduleSyntax, report }) {
    if (declared !== 'module' || moduleSyntax || author === 'team' || place === 'sandboxed preload')
      return false;
    const use = commonJsGlobalsIn(source).find(({ name }) => !name.startsWith('__'));
    if (use) report(use.node, diagnostic('loaded-as-module', { name: basename(source.path) }));
    return use !== undefined;
  },

  trigger: ({ bundler }) => !bundler && /\b(module|exports)\b/,
  checkFile(file) {
    if (file.format === 'module' && !file.failsToLoad)
      reportGlobals(file, ['module', 'exports'], 'commonjs-export');
  },
};
