import { nameOfRole } from '../../analysis/launches/launch.ts';
import { pathOfUrl } from '../../analysis/values/strings.ts';
import { diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const urlIsNotPath: Rule = {
  finds: 'A URL for a preload, a utility process or a child',
  caughtBy: ['build', 'checker'],
  checkValue(load, value) {
    if (!('role' in load) || load.role === 'worker' || pathOfUrl(value) === value) return undefined;
    return load.role === 'child'
      ? diagnostic('url-for-fork', {}, WARNING)
      : diagnostic('url-for-path', { role: nameOfRole(load.role) });
  },
};
