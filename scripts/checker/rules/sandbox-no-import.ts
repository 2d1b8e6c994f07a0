import { basename } from 'node:path';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const sandboxNoImport: Rule = {
  finds: 'A sandboxed preload that is a module, or has a top-level await',
  caughtBy: ['build', 'checker'],
  dependsOnLaunch: true,

  checkFormat({ source, place, moduleSyntax, report }) {
    if (place !== 'sandboxed preload' || !moduleSyntax) return false;
    report(moduleSyntax, diagnostic('module-in-sandbox', { name: basename(source.path) }));
    return true;
  },
};
