// What the finders of preloads share.
import type { Node } from 'oxc-parser';
import { parentOf } from '../ast/nodes.ts';
import type { Source } from '../ast/source.ts';
import { choicesOf } from '../values/choices.ts';
import { type Choice, isNullish, OPAQUE, atNode } from '../values/execution-trace.ts';
import { propertyChoices } from '../values/properties.ts';
import { writesIn } from '../values/property-writes.ts';
import { type Text, textsOf } from '../values/strings.ts';
import { type Launch, launchOf, type LaunchSearch, type Placement, startAt } from './launch.ts';

export const withoutPlaceholders = (choices: Choice[]): Choice[] =>
  choices.filter((one) => !one.isPlaceholder);

/** The values of a property, for every object that `object` may be. At least OPAQUE. */
export function propertyOfAny(object: Choice, name: string): Choice[] {
  const objects = withoutPlaceholders(choicesOf(object));
  const values = withoutPlaceholders(
    objects.flatMap((one) => propertyChoices(one, name, choicesOf)),
  );
  return values.length > 0 ? values : [atNode(object, OPAQUE)];
}

const isNoPath = (path: Choice): boolean =>
  isNullish(path) || (path.node.type === 'Literal' && !path.node.value);

export const pathsAmong = ({ root }: LaunchSearch, values: Choice[]): Text[] =>
  values.filter((path) => !isNoPath(path)).flatMap((path) => textsOf(path, root));

export const launchOfPaths = (
  search: LaunchSearch,
  site: Choice,
  values: Choice[],
  placement: Placement,
): Launch =>
  launchOf(
    site,
    'preload',
    pathsAmong(search, values).map((text) => ({ ...text, placement })),
  );

/** The values given to a property of this name that no search has visited yet. */
export function unreached(search: LaunchSearch, name: string): Choice[] {
  const literalIn = (source: Source): Node[] =>
    source.named(name).flatMap((key) => {
      const holder = parentOf(key);
      const isKey =
        holder?.type === 'Property' &&
        holder.key === key &&
        holder.parent?.type === 'ObjectExpression';
      return isKey ? [holder.value] : [];
    });
  return search.sources.flatMap((source) =>
    [...new Set([...literalIn(source), ...writesIn(source, name).map(({ node }) => node)])]
      .filter((node) => !search.reached.has(node))
      .map((node) => startAt(search, source, node)),
  );
}
