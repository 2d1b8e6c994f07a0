// The feature `database` gives a project the template's own files, so they are not kept twice.
import { withoutMarked } from './text.js';

export const DATABASE_FILES = /^(main\/database\/|shared\/text\.ts|test\/helpers\/services\.ts)/;

/**
 * Those files, at their paths in the feature's folder.
 * @param {Map<string, Buffer>} template
 * @returns {[string, Buffer][]}
 */
export const databaseFeatureFiles = (template) =>
  [...template]
    .filter(([path]) => DATABASE_FILES.test(path))
    .map(([path, content]) => [
      `features/database/${path}`,
      Buffer.from(withoutMarked(String(content), ['template', 'sample'])),
    ]);
