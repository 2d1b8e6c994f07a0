// The preloads that a session gives to all its pages.
import { calleeName, callsOf, stringOf } from '../ast/nodes.ts';
import { choicesOf } from '../values/choices.ts';
import { ABSENT, type Choice, atNode } from '../values/execution-trace.ts';
import { itemsOf } from '../values/variables.ts';
import { type Launch, type Placement, startAt, certainlyIn, type LaunchSearch } from './launch.ts';
import { launchOfPaths, propertyOfAny } from './preload-paths.ts';

export function sessionPreloadsIn(search: LaunchSearch, placement: Placement): Launch[] {
  const argumentsOf = (name: string): Choice[] =>
    search.sources.flatMap((source) =>
      callsOf(source, name).flatMap(({ arguments: [first] }) =>
        first ? [startAt(search, source, first)] : [],
      ),
    );
  const registered = argumentsOf('registerPreloadScript').map((script) => {
    const isOfWorker = propertyOfAny(script, 'type').some(
      ({ node }) => stringOf(node) === 'service-worker',
    );
    return launchOfPaths(
      search,
      script,
      propertyOfAny(script, 'filePath'),
      isOfWorker ? certainlyIn('sandboxed preload') : placement,
    );
  });
  const set = argumentsOf('setPreloads').map((list) =>
    launchOfPaths(search, list, addedBy(list), placement),
  );
  return [...registered, ...set];
}

/** The items of a list of preloads, less those that the session had before. */
function addedBy(list: Choice): Choice[] {
  return choicesOf(list).flatMap((one) => {
    const { node } = one;
    if (one.trace.search.stepsLeft-- <= 0) return [one];
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement'
          ? addedBy(atNode(one, item.argument))
          : [atNode(one, item ?? ABSENT)],
      );
    if (node.type === 'CallExpression' && calleeName(node) === 'getPreloads') return [];
    if (
      node.type === 'CallExpression' &&
      calleeName(node) === 'concat' &&
      node.callee.type === 'MemberExpression'
    )
      return [node.callee.object, ...node.arguments].flatMap((part) =>
        part === node.arguments.at(-1) && part.type !== 'ArrayExpression'
          ? [atNode(one, part)]
          : addedBy(atNode(one, part)),
      );
    return itemsOf(one, choicesOf);
  });
}
