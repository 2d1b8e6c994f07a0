// What the person was doing: Lit's @state() values, what is typed, scroll positions and the focus.
import { findKinds, isPageBlank, type Kinds, propertiesOf, walk } from './elements.ts';
import { findAgain, identify, type Identity } from './identity.ts';
import { type Field, isField, type, typedInto } from './typing.ts';

interface Saved {
  state?: Record<string, unknown>;
  typed?: string;
  selection?: [number | null, number | null];
  hasFocus?: boolean;
}

type Held = { identity: Identity } & Saved;
/** A scroll position. It can do no harm on the wrong element, so that is found by its index. */
type Scrolled = { kind: string; index: number; scrollTop: number };

/** In document order, so an element comes after the ones that render it. */
export type Snapshot = (Held | Scrolled)[];

const PATIENCE_MS = 2000;

export function takeSnapshot(): Snapshot {
  try {
    return snapshotOfPage();
  } catch (error) {
    reportError(error); // An element's getter has thrown, which must not stop the update.
    return [];
  }
}

function snapshotOfPage(): Snapshot {
  const kinds = findKinds();
  const snapshot: Snapshot = [];
  for (const [kind, element] of walk(document.body)) {
    const [saved, { scrollTop }] = [save(element), element];
    if (saved.state || saved.hasFocus || saved.typed !== undefined)
      snapshot.push({ identity: identify(element, kind, kinds), ...saved });
    if (scrollTop > 0)
      snapshot.push({ kind, index: kinds.get(kind)?.indexOf(element) ?? 0, scrollTop });
  }
  return snapshot;
}

function save(element: Element): Saved {
  const state = propertiesOf(element, true).filter(([, value]) => isPlainData(value));
  const saved: Saved = { typed: typedInto(element) };
  if (state.length > 0) saved.state = Object.fromEntries(state);
  if (isField(element) && typeof element.selectionStart === 'number')
    saved.selection = [element.selectionStart, element.selectionEnd];
  if (!element.shadowRoot && (element.getRootNode() as Document).activeElement === element)
    saved.hasFocus = true;
  return saved;
}

function isPlainData(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null)
    return value !== undefined && typeof value !== 'function';
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return (
    isPlain && depth < 20 && Object.values(value).every((item) => isPlainData(item, depth + 1))
  );
}

/**
 * Elements appear as their parents render and their data arrives, so this retries for a while. Only
 * its own pauses count as waiting, and not the time that a busy page takes. Nor does it give up on
 * a page that has shown nothing yet, unless `isHurried()`.
 */
export async function restoreState(snapshot: Snapshot, isHurried = () => true): Promise<void> {
  let waited = 0;
  const isHopeless = (one: Held | Scrolled): boolean =>
    'identity' in one && one.identity.hasTwin === true;
  let waiting = snapshot.filter((one) => !isHopeless(one));
  for (
    let pause = 5;
    waiting.length > 0 && waited < PATIENCE_MS;
    pause = Math.min(pause * 1.2, 200)
  ) {
    const left: Snapshot = [];
    let kinds = findKinds();
    for (const [index, one] of waiting.entries()) {
      const isDone = 'identity' in one ? await restore(one, kinds) : scroll(one, kinds);
      if (!isDone) left.push(one);
      // Restored state may render the elements below it for other records.
      else if ('state' in one && kindOf(waiting[index + 1]) !== kindOf(one)) kinds = findKinds();
    }
    waiting = left;
    if (waiting.length === 0) break;
    if (isHurried() || !isPageBlank()) waited += pause;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
  const lost = [...waiting, ...snapshot.filter(isHopeless)].flatMap((one) =>
    'typed' in one && one.typed ? [one.identity.label || one.identity.kind] : [],
  );
  if (lost.length > 0)
    console.log(
      `What was typed into "${[...new Set(lost)].join('", "')}" is not put back, since no field is surely the same. See docs/watch-mode.md#what-a-page-keeps`,
    );
}

const kindOf = (one: Held | Scrolled | undefined): string | undefined =>
  one && ('identity' in one ? one.identity : one).kind;

function scroll({ kind, index, scrollTop }: Scrolled, kinds: Kinds): boolean {
  const element = kinds.get(kind)?.[index];
  if (element) element.scrollTop = scrollTop;
  return Boolean(element?.scrollTop);
}

async function restore(held: Held, kinds: Kinds): Promise<boolean> {
  const { identity, state, typed, selection, hasFocus } = held;
  const element = findAgain(identity, typed === undefined ? kinds : findKinds(), typed);
  if (!element) return false;
  Object.assign(element, state);
  // What the person has typed into the new field already is the later text.
  if (typed !== undefined && typedInto(element) === undefined) type(element as Field, typed);
  await (element as { updateComplete?: Promise<unknown> }).updateComplete?.catch(reportError);
  if (hasFocus) (element as HTMLElement).focus();
  // The edit may have made it a kind of field that has no selection.
  if (selection && typeof (element as Field).selectionStart === 'number')
    (element as Field).setSelectionRange(...selection);
  return true;
}
