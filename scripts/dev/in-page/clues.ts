// What in a page says which record an element belongs to.
import { outwardsFrom, propertiesOf, withoutNumbers } from './elements.ts';
import { isField, untypedValueOf } from './typing.ts';

const KEY_NAME = /^(_?id|key|uuid)$|[a-z]Id$/;
const LABELS = ['id', 'aria-label', 'placeholder', 'label'];
const HEADING = 'h2, h3, h4, h5, h6, legend';

/** An element's ids, innermost first: `data-id` and the like, and Lit properties that are or have one. */
export function keysOf(element: Element): string[] {
  const keysIn = (entries: [string, unknown][]): string[] =>
    entries.flatMap(([name, value]) =>
      KEY_NAME.test(name) && value !== Object(value) ? [String(value)] : [],
    );
  const isRecord = (value: unknown): value is object =>
    value === Object(value) && !Array.isArray(value);
  return outwardsFrom(element).flatMap((outer) => {
    const given = propertiesOf(outer, false);
    const records = given.map(([, value]) => value).filter(isRecord);
    return [
      Object.entries((outer as HTMLElement).dataset ?? {}),
      given,
      ...records.map(Object.entries),
    ].flatMap(keysIn);
  });
}

/** A node's text, with its `alt`, `src` and `href`, and its fields' values before any typing. */
export function textIn(node: Node, except?: Element): string {
  if (node instanceof Text) return node.data.trim();
  if (!(node instanceof Element) || node instanceof HTMLStyleElement || node === except) return '';
  if (isField(node)) return untypedValueOf(node) ?? '';
  const named = ['alt', 'src', 'href'].map((name) => node.getAttribute(name));
  const children = [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes];
  return [...named, ...children.map((child) => textIn(child, except))].filter(Boolean).join(' ');
}

/** An element's label. `own` is the element and its ancestors that hold no other of its kind. */
export function labelOf(own: Element[]): string {
  const [element] = own;
  const label = (element as HTMLInputElement).labels?.[0] ?? own.at(-1)?.querySelector('label');
  const attributes = own.flatMap((one) => LABELS.map((name) => one.getAttribute(name)));
  const parts = [label && textIn(label, element), ...attributes];
  return withoutNumbers(parts.filter(Boolean).join(' '));
}

/** What Lit has filled into the nearest heading, such as the name of the record that a form shows. */
export function titleOf(element: Element): string {
  const heading = outwardsFrom(element)
    .map((outer) => outer.parentNode?.querySelector(HEADING))
    .find(Boolean);
  const isFilledIn = ({ previousSibling: mark }: Node): boolean =>
    mark instanceof Comment && mark.data.startsWith('?lit$');
  return withoutNumbers(
    [...(heading?.childNodes ?? [])]
      .filter(isFilledIn)
      .map((one) => textIn(one))
      .join(),
  );
}

/** For rows that are bare fields side by side: the text before each, and after the last. */
export function textsBetween(rows: Element[]): string[] | undefined {
  const parent = rows[0]?.parentNode;
  if (!parent || rows.some((row) => row.parentNode !== parent)) return undefined;
  const texts = [''];
  for (const node of parent.childNodes)
    if (rows.includes(node as Element)) texts.push('');
    else texts.push(`${texts.pop()} ${textIn(node)}`.trim());
  // A text that every row repeats cannot tell the rows apart.
  const bare = texts.map(withoutNumbers);
  const isOwn = (text: string, index: number): boolean =>
    bare.every((other, at) => at === index || !other.includes(text));
  return bare.every((text, index) => index === 0 || index === rows.length || isOwn(text, index))
    ? texts
    : undefined;
}
