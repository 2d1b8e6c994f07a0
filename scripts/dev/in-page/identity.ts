// Tells an element from its like, so that nothing meant for one record ends up in another.
import { keysOf, labelOf, textIn, textsBetween, titleOf } from './clues.ts';
import { type Kinds, outwardsFrom } from './elements.ts';
import { isField, untypedValueOf } from './typing.ts';

/** What is undefined need not be the same. */
export interface Identity {
  kind: string;
  keys: string;
  label: string;
  /** Its label is all that tells it from its like, as in a form. */
  goesByLabel?: boolean;
  /** The text of its row. */
  row?: string;
  title?: string;
  /** Of a field, before anything was typed. */
  value?: string;
  /** Nothing told it from another. */
  hasTwin?: boolean;
}

const ROW = 'li, tr, [role=row], [role=listitem], [role=treeitem], [role=option]';

const described = new WeakMap<Element[], Identity[]>();

/** `like` are all the elements of one kind. */
function describeAll(kind: string, like: Element[]): Identity[] {
  const known = described.get(like);
  if (known) return known;
  const counts = new Map<Element, number>();
  for (const outer of like.flatMap(outwardsFrom)) counts.set(outer, (counts.get(outer) ?? 0) + 1);
  const isAlone = like.length === 1;
  const ownOf = (element: Element): Element[] =>
    isAlone ? [element] : outwardsFrom(element).filter((outer) => counts.get(outer) === 1);
  const rows = like.map((element) => ownOf(element).at(-1) ?? element);
  const between = isAlone ? undefined : textsBetween(rows);

  const all = like.map((element, index): Identity => {
    const listed = outwardsFrom(element).find((outer) => outer.matches(ROW));
    const parts = [listed, isAlone ? undefined : rows[index]].flatMap((row) =>
      row ? [textIn(row, element)] : [],
    );
    return {
      kind,
      keys: keysOf(element).join(),
      label: labelOf(ownOf(element)),
      row:
        parts.length > 0
          ? [...parts, ...(between?.slice(index, index + 2) ?? [])].join('\n')
          : undefined,
      title: (isField(element) && titleOf(element)) || undefined,
      value: untypedValueOf(element),
    };
  });
  described.set(like, all);
  return all;
}

export function identify(element: Element, kind: string, kinds: Kinds): Identity {
  const like = kinds.get(kind) ?? [];
  const [all, index] = [describeAll(kind, like), like.indexOf(element)];
  const own = all[index] as Identity;
  if (all.length === 1) return own;
  const tellsAllApart = (clue: 'keys' | 'label'): boolean =>
    new Set(all.map((one) => one[clue])).size === all.length;
  const mayBePosition = [index, index + 1].includes(parseInt(own.keys));
  if (tellsAllApart('keys') && !mayBePosition) return { ...own, row: undefined, title: undefined };
  const isInList = outwardsFrom(element).some((outer) => outer.matches(ROW));
  if (tellsAllApart('label') && own.label && !isInList)
    return { ...own, row: undefined, goesByLabel: true };
  const hasTwin = all.some(
    (other) => other !== own && fits(own, other) && other.value === own.value,
  );
  return { ...own, hasTwin };
}

function fits(wanted: Identity, other: Identity): boolean {
  const isSame = (clue: 'keys' | 'row' | 'title'): boolean =>
    wanted[clue] === undefined || wanted[clue] === other[clue];
  const needsLabel = wanted.goesByLabel ?? wanted.row !== undefined;
  return (
    isSame('keys') &&
    isSame('row') &&
    isSame('title') &&
    (!needsLabel || wanted.label === other.label)
  );
}

/** `typed` is what the field holds if the app has put it back by itself. */
export function findAgain(wanted: Identity, kinds: Kinds, typed?: string): Element | undefined {
  const like = kinds.get(wanted.kind) ?? [];
  const all = describeAll(wanted.kind, like);
  const fitting = all.filter(
    (other) =>
      fits(wanted, other) && (typed === undefined || [wanted.value, typed].includes(other.value)),
  );
  // An edit may have added another field beside it.
  const [only, another] =
    fitting.length > 1 ? fitting.filter(({ label }) => label === wanted.label) : fitting;
  return only && !another ? like[all.indexOf(only)] : undefined;
}
