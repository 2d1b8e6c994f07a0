import { existsSync } from 'node:fs';
import { type Problem, reportTo } from '../lint/problems.ts';
import { bare, nameOf, parseSource, propertyOf, stringOf } from '../lint/syntax.ts';
import { readText } from './sources.ts';

const LIST = 'main/windows/pages.ts';

/** Each window in the list needs a page, and a preload that gets built. */
export function checkPagesList(): Problem[] {
  const problems: Problem[] = [];
  if (!existsSync(LIST)) return problems;
  const source = parseSource(LIST, readText(LIST));
  const report = reportTo(problems, source);
  const init = source.all('VariableDeclarator').find(({ id }) => nameOf(id) === 'pages')?.init;
  const list = init && bare(init);
  for (const entry of list?.type === 'ObjectExpression' ? list.properties : []) {
    if (entry.type !== 'Property' || entry.computed) continue;
    const preload = stringOf(propertyOf(bare(entry.value), 'preload'));
    for (const file of [
      `renderer/${nameOf(entry.key)}/index.html`,
      ...(preload ? [`preload/${preload}.ts`] : []),
    ])
      if (!existsSync(file))
        report(entry, [
          'missing-file',
          `This window needs ${file}, which does not exist.`,
          'Add that file, or correct the name.',
        ]);
  }
  return problems;
}
