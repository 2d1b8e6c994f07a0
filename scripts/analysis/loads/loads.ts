// Every place where a file has another one loaded: imports, requires, workers and preloads.
import type { Node } from 'oxc-parser';
import { perSource, type Source } from '../ast/nodes.ts';
import type { Place } from '../runtime/places.ts';
import { type Import, importsOf } from './imports.ts';
import { roundaboutLoadsIn } from './indirect-loads.ts';
import { borrowedRequiresIn, requiresIn } from './requires.ts';

export { launchesIn } from '../launches/index.ts';

export interface Load {
  kind: 'import' | 'import()' | 'require' | 'launch';
  node: Node;
  /** The expression that says which file. */
  target: Node;
  names: Import['names'];
  /** For a launch. Undefined for a preload whose window may or may not have the sandbox. */
  place?: Place;
  /** A bundler's stand-in for `require`, which throws where there is no real one. */
  isShim?: boolean;
  /** It counts on a global `require`, which a module does not have. */
  needsGlobal?: boolean;
  /** The file that its `require` was made for, if that is another. */
  from?: string;
  /** Why it cannot be followed, if there is more to say than that it is computed. */
  obstacle?: string;
  /** Its file is also started in another way, as by a window with the other sandbox setting. */
  isShared?: boolean;
}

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

/** For a file of a whole app, where no load may go unmentioned. */
export const allLoadsOf = (source: Source): Load[] => [
  ...loadsOf(source),
  ...borrowedRequiresIn(source),
  ...roundaboutLoadsIn(source),
];
