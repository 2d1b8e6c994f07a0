// Tells an element from others of its kind, so that one record's state never ends up in another.
import { keysOf, labelOf, textIn, textsBetween, titleOf } from './clues.ts';
import { type Kinds, outwardsFrom } from './elements.ts';
import { isField, untypedValueOf } from './typing.ts';

/** The clues by which an element is found again. An undefined clue need not match. */
export interface Identity {
  kind: string;
  keys: string;
  label: string;
  /** Only its label tells it from others of its kind, as in a form. */
  goesByLabel?: boolean;
  /** The text of its row. */
  row?: string;
  title?: string;
  /** A field's value before anything was typed. */
  value?: string;
  /** No clue tells it from some other element. */
  hasTwin?: boolean;
}

const ROW = 'li, tr, [role=row], [role=listitem], [role=treeitem], [role=option]';

const described = new WeakMap<Element[], Identity[]>();

/** The identities of all the elements of one kind, cached. */
function describeAll(kind: string, sameKind: Element[]): Identity[] {
  const known = described.get(sameKind);
  if (known) return known;
  const counts = new Map<Element, number>();
  for (const outer of sameKind.flatMap(outwardsFrom))
    counts.set(outer, (counts.get(outer) ?? 0) + 1);
  const isAlone = sameKind.length === 1;
  const ownOf = (element: Element): Element[] =>
    isAlone ? [element] : outwardsFrom(element).filter((outer) => counts.get(outer) === 1);
  const rows = sameKind.map((element) => ownOf(element).at(-1) ?? element);
  const between = isAlone ? undefined : textsBetween(rows);

  const all = sameKind.map((element, index): Identity => {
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
  described.set(sameKind, all);
  return all;
}

export function identify(element: Element, kind: string, kinds: Kinds): Identity {
  const sameKind = kinds.get(kind) ?? [];
  const [all, index] = [describeAll(kind, sameKind), sameKind.indexOf(element)];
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

function fits(saved: Identity, other: Identity): boolean {
  const isSame = (clue: 'keys' | 'row' | 'title'): boolean =>
    saved[clue] === undefined || saved[clue] === other[clue];
  const needsLabel = saved.goesByLabel ?? saved.row !== undefined;
  return (
    isSame('keys') &&
    isSame('row') &&
    isSame('title') &&
    (!needsLabel || saved.label === other.label)
  );
}

/** The one element that fits an identity. A field may hold `typed`, if the app has put it back. */
export function findAgain(saved: Identity, kinds: Kinds, typed?: string): Element | undefined {
  const sameKind = kinds.get(saved.kind) ?? [];
  const all = describeAll(saved.kind, sameKind);
  const fitting = all.filter(
    (other) =>
      fits(saved, other) && (typed === undefined || [saved.value, typed].includes(other.value)),
  );
  // An edit may have added another field beside it.
  const [only, another] =
    fitting.length > 1 ? fitting.filter(({ label }) => label === saved.label) : fitting;
  return only && !another ? sameKind[all.indexOf(only)] : undefined;
}
