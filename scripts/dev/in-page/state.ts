// What the person was doing: Lit's @state() values, what is typed, scroll positions and the focus.

interface Saved {
  state?: Record<string, unknown>;
  value?: string;
  selection?: [number | null, number | null];
  scrollTop?: number;
  hasFocus?: boolean;
}

/** By path, in document order, so an element comes after the ones that render it. */
export type Snapshot = [path: string, saved: Saved][];

type LitClass = { elementProperties?: Map<string, { state?: boolean }> };
type Field = HTMLInputElement | HTMLTextAreaElement;

const PATIENCE_MS = 2000;

/** A path names the custom elements around an element, and so outlasts most edits to a template. */
function* walk(root: ParentNode, prefix = ''): Generator<[string, Element]> {
  const counts = new Map<string, number>();
  for (const element of root.querySelectorAll('*')) {
    const name = `${element.localName}[${element.getAttribute('name') ?? element.role ?? ''}]`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    const path = `${prefix}/${name}${counts.get(name)}`;
    yield [path, element];
    if (element.shadowRoot) yield* walk(element.shadowRoot, path);
  }
}

export function takeSnapshot(): Snapshot {
  return [...walk(document.body)]
    .map(([path, element]): Snapshot[number] => [path, save(element)])
    .filter(([, saved]) => Object.keys(saved).length > 0);
}

function save(element: Element): Saved {
  const saved: Saved = {};
  for (const [name, { state }] of (element.constructor as LitClass).elementProperties ?? []) {
    const value: unknown = Reflect.get(element, name);
    if (state && isPlainData(value)) (saved.state ??= {})[name] = value;
  }
  if (element.matches('textarea, select, input:not([type=checkbox], [type=radio], [type=file])')) {
    const { value, selectionStart, selectionEnd } = element as Field;
    saved.value = value;
    if (typeof selectionStart === 'number') saved.selection = [selectionStart, selectionEnd];
  }
  if (element.scrollTop > 0) saved.scrollTop = element.scrollTop;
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

/** Elements appear as their parents render and their data arrives, so this keeps trying a while. */
export async function restoreState(snapshot: Snapshot): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  let waiting = snapshot;
  while (waiting.length > 0 && performance.now() < deadline) {
    const elements = new Map(walk(document.body));
    const left: Snapshot = [];
    for (const [path, saved] of waiting) {
      const element = elements.get(path);
      if (!element || !(await restore(element, saved))) left.push([path, saved]);
    }
    waiting = left;
    if (waiting.length > 0) await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** As typing would, so that a framework which holds the value, as React does, learns of it. */
function setValue(field: Field, value: string): void {
  if (field.value === value) return;
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', value, field);
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

async function restore(
  element: Element,
  { state, value, selection, scrollTop, hasFocus }: Saved,
): Promise<boolean> {
  Object.assign(element, state);
  await (element as { updateComplete?: Promise<unknown> }).updateComplete?.catch(reportError);
  if (value !== undefined) setValue(element as Field, value);
  if (hasFocus) (element as HTMLElement).focus();
  // The edit may have made it a kind of field that has no selection.
  if (selection && typeof (element as Field).selectionStart === 'number')
    (element as Field).setSelectionRange(...selection);
  if (scrollTop === undefined) return true;
  element.scrollTop = scrollTop;
  return element.scrollTop > 0;
}
