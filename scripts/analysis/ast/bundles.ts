import { memoize } from '../../lib/memoize.ts';
import { perSource, type Source } from './source.ts';

const hasBundlerHelpers = perSource(({ text }) =>
  /__commonJS|__webpack_|getDefaultExportFromCjs|\{\s*exports:\s*\{\}\s*\}/.test(text),
);

/** Whether packages may be bundled into a file. In split output, the helpers are in a chunk of their own. */
export const isBundle = memoize((source: Source): boolean => {
  const chunks = source
    .all('ImportDeclaration')
    .flatMap(({ source: { value } }) => (value.startsWith('.') && source.link?.(value)) || []);
  return [source, ...chunks].some(hasBundlerHelpers);
});
