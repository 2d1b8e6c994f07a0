// Lists the imports and requires of a file.
import type { Node } from 'oxc-parser';
import { perSource, type Source } from '../ast/source.ts';
import { importsOf } from './imports.ts';
import { indirectLoadsIn } from './indirect-loads.ts';
import type { Load } from './load.ts';
import { borrowedRequiresIn, requiresIn } from './requires.ts';

export const loadsOf = perSource((source): Load[] => [
  ...importsOf(source).flatMap(({ node, names }): Load[] =>
    node.type !== 'ImportExpression' && 'source' in node && node.source
      ? [{ kind: 'import', node, target: node.source as Node, names }]
      : [],
  ),
  ...source
    .all('ImportExpression')
    .map((node): Load => ({ kind: 'import()', node, target: node.source, names: [] })),
  ...requiresIn(source),
]);

/** `loadsOf`, plus indirect loads and borrowed `require`s, for the check of an entire app. */
export const allLoadsOf = (source: Source): Load[] => [
  ...loadsOf(source),
  ...borrowedRequiresIn(source),
  ...indirectLoadsIn(source),
];
