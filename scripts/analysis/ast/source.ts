// A parsed file, and positions in it.
import type { Node } from 'oxc-parser';
import type { Position } from '../../diagnostics/diagnostic.ts';
import { memoize } from '../../lib/memoize.ts';

export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;

export interface Source {
  path: string;
  text: string;
  program: NodeOf<'Program'>;
  /** Every node that exists at run time, by type: nothing from inside a type annotation. */
  all: <Type extends Node['type']>(type: Type) => NodeOf<Type>[];
  /** The run-time identifiers of one name. A private name includes its `#`. */
  named: (name: string) => NodeOf<'Identifier'>[];
  names: () => Iterable<string>;
  /** The names that occur in types. */
  typeNames: Set<string>;
  syntaxError?: { message: string; start: number };
  /** The file behind one of its imports, where the checks can follow it. */
  link?: (specifier: string) => Source | undefined;
}

/** Computes a value once for each parsed file. */
export const perSource = <Value>(compute: (source: Source) => Value): ((source: Source) => Value) =>
  memoize(compute, ({ program }) => program);

/** Computes a value once for each node of a parsed file. */
export function perNode<Kind extends Node, Value>(
  compute: (source: Source, node: Kind) => Value,
): (source: Source, node: Kind) => Value {
  const inFile = perSource((source) => memoize((node: Kind) => compute(source, node)));
  return (source, node) => inFile(source)(node);
}

const lineStarts = perSource(({ text }) => [
  0,
  ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1),
]);

export function locate(source: Source, offset: number): { line: number; column: number } {
  const starts = lineStarts(source);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export function positionOf(source: Source, node: Node): string {
  const { line, column } = locate(source, node.start);
  return `${source.path}:${line}:${column}`;
}

export const positionIn = (source: Source, { start }: Pick<Node, 'start'>): Position => ({
  file: source.path,
  ...locate(source, start),
});
