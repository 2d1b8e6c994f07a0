// What a function awaits or returns.
import type { Node } from 'oxc-parser';
import { addTo } from '../../lib/graph.ts';
import { functionAround } from '../ast/nodes.ts';
import { type NodeOf, perSource } from '../ast/source.ts';
import type { Definition } from './definitions.ts';

/** The awaits and returns of each function; those of the top level are under `undefined`. */
export const exitsIn = perSource((source) => {
  const exits = new Map<Node | undefined, NodeOf<'AwaitExpression' | 'ReturnStatement'>[]>();
  for (const node of [...source.all('AwaitExpression'), ...source.all('ReturnStatement')])
    addTo(exits, functionAround(node), node);
  return exits;
});

export function resultsOf(entered: Definition | undefined, kind?: 'ReturnStatement'): Definition[] {
  if (!entered) return [];
  const { body } = entered.node as NodeOf<'ArrowFunctionExpression'>;
  const exits = (exitsIn(entered.source).get(entered.node) ?? []).filter(
    ({ type }) => type === (kind ?? type),
  );
  return [
    body.type === 'BlockStatement' ? null : body,
    ...exits.map(({ argument }) => argument),
  ].flatMap((node) => (node ? [{ ...entered, node }] : []));
}
