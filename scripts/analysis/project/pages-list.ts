// What the build can tell of main/windows/pages.ts without running it.
import { existsSync } from 'node:fs';
import type { Node } from 'oxc-parser';
import { PAGES_LIST } from '../../lib/shell.ts';
import { readText } from '../../lib/sources.ts';
import { bare, nameOf, propertyOf, stringOf } from '../ast/nodes.ts';
import { parseSource } from '../ast/parse.ts';
import type { Source } from '../ast/source.ts';

interface ListedPage {
  source: Source;
  entry: Node;
  page: string | undefined;
  /** Undefined unless that option is written as a string. */
  optionOf: (name: string) => string | undefined;
}

export function listedPages(): ListedPage[] {
  if (!existsSync(PAGES_LIST)) return [];
  const source = parseSource(PAGES_LIST, readText(PAGES_LIST));
  const init = source.all('VariableDeclarator').find(({ id }) => nameOf(id) === 'pages')?.init;
  const list = init && bare(init);
  return (list?.type === 'ObjectExpression' ? list.properties : []).flatMap((entry) => {
    if (entry.type !== 'Property' || entry.computed) return [];
    const optionOf = (name: string): string | undefined =>
      stringOf(propertyOf(bare(entry.value), name));
    return { source, entry, page: nameOf(entry.key), optionOf };
  });
}
