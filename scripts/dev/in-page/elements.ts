// A page's elements, through its shadow roots.

/** The elements by kind, as they are now. */
export type Kinds = Map<string, Element[]>;

type LitClass = { elementProperties?: Map<string | symbol, { state?: boolean }> };

/** A number in a name or a label may be only a position, as in rows[2]. */
export const withoutNumbers = (text: string): string => text.replace(/\d+/g, '');

export const propertiesOf = (element: Element, areState: boolean): [string, unknown][] =>
  [...((element.constructor as LitClass).elementProperties ?? [])]
    .flatMap(([name, { state = false }]) =>
      typeof name === 'string' && state === areState ? [name] : [],
    )
    .map((name) => [name, Reflect.get(element, name)]);

/**
 * Yields each element after the ones that render it, with its kind: its tag and name, and those of
 * the custom elements around it.
 */
export function* walk(root: ParentNode, prefix = ''): Generator<[string, Element]> {
  for (const element of root.querySelectorAll('*')) {
    const name = withoutNumbers(element.getAttribute('name') ?? element.role ?? '');
    const kind = `${prefix}/${element.localName}[${name}]`;
    yield [kind, element];
    if (element.shadowRoot) yield* walk(element.shadowRoot, kind);
  }
}

export function findKinds(): Kinds {
  const kinds: Kinds = new Map();
  for (const [kind, element] of walk(document.body))
    if (!kinds.get(kind)?.push(element)) kinds.set(kind, [element]);
  return kinds;
}

export const isPageBlank = (): boolean =>
  !document.body.innerText.trim() && ![...document.body.children].some((one) => one.shadowRoot);

/** The element and its ancestors, through shadow roots. */
export function outwardsFrom(element: Element | null | undefined): Element[] {
  if (!element) return [];
  const outer = element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;
  return [element, ...outwardsFrom(outer)];
}
