import { diagnostic } from '../../diagnostics/diagnostic.ts';
import { PROCESS_FOLDERS } from '../../lib/project.ts';
import type { Rule } from './rule.ts';

export const processBoundary: Rule = {
  finds: 'An import from the folder of another process',
  caughtBy: ['build'],
  checkEdge(from, file) {
    const [folder = '', other = ''] = [from, file].map((path) => path.split('/')[0]);
    if (folder === other || !PROCESS_FOLDERS.includes(other) || folder === 'scripts')
      return undefined;
    return diagnostic('import-of-other-process', { folder, file });
  },
};
