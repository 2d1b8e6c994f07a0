import type { Node } from 'oxc-parser';
import type { Source } from '../ast/source.ts';
import { firstTopLevelAwait } from './top-level-await.ts';

/** The first `import`, `export`, `import.meta` or top-level await, which only an ES module may have. */
export function moduleSyntaxIn(source: Source): Node | undefined {
  return (
    source.program.body.find(({ type }) => /^(Import|Export)/.test(type)) ??
    source.all('MetaProperty').find(({ meta }) => meta.name === 'import') ??
    firstTopLevelAwait(source)
  );
}

export type Format = 'module' | 'commonjs';
