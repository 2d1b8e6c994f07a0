import type { Node } from 'oxc-parser';
import type { Source } from '../ast/source.ts';
import { firstTopLevelAwait } from './top-level-await.ts';

/** The first thing in a file that only a module may have. */
export function moduleSyntaxIn(source: Source): Node | undefined {
  return (
    source.program.body.find(({ type }) => /^(Import|Export)/.test(type)) ??
    source.all('MetaProperty').find(({ meta }) => meta.name === 'import') ??
    firstTopLevelAwait(source)
  );
}

export type Format = 'module' | 'commonjs';
