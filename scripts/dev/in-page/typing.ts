// What a person has typed into each field, and what the app had put there.

export type Field = HTMLInputElement | HTMLTextAreaElement;

const FIELD = 'textarea, select, input:not([type=checkbox], [type=radio], [type=file])';
const edits = new WeakMap<Element, { before: string; after?: string }>();

export const isField = (target: unknown): target is Field =>
  target instanceof Element && target.matches(FIELD);

/** What the person has typed. Undefined if the app has since replaced it, as with another record. */
export const typedInto = (element: Element): string | undefined =>
  isField(element) && edits.get(element)?.after === element.value ? element.value : undefined;

export function untypedValueOf(element: Element): string | undefined {
  if (!isField(element)) return undefined;
  return typedInto(element) === undefined ? element.value : edits.get(element)?.before;
}

function beforeEdit(field: Field): void {
  if (typedInto(field) === undefined) edits.set(field, { before: field.value });
}

function afterEdit(field: Field): void {
  const first = field instanceof HTMLSelectElement ? field.options[0]?.value : field.defaultValue;
  const edit = { before: edits.get(field)?.before ?? first ?? '', after: field.value };
  edits.set(field, edit);
  setTimeout(() => (edit.after = field.value)); // The app may tidy up what was typed.
}

export function watchTyping(): void {
  const listen = (name: string, note: (field: Field) => void): void =>
    addEventListener(
      name,
      (event) => {
        const [target] = event.composedPath();
        if (isField(target)) note(target);
      },
      true,
    );
  for (const name of ['focusin', 'pointerdown', 'keydown', 'beforeinput']) listen(name, beforeEdit);
  listen('input', afterEdit);
}

/** Sets a field's value as typing would, so that a framework such as React learns of it. */
export function type(field: Field, value: string): void {
  if (field.value === value) return;
  beforeEdit(field);
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', value, field);
  field.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
}
