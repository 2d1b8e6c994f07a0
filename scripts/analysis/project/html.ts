// Reads HTML as a browser does, and changes it in place, so that the rest stays as it was written.
import { type DefaultTreeAdapterTypes as Tree, parse, type Token } from 'parse5';
import { memoize } from '../../lib/memoize.ts';

export interface Tag {
  name: string;
  attributes: Record<string, string | undefined>;
  /** The content of a script or a style. */
  text: string;
  location: Token.ElementLocation;
}

export interface Edit {
  startOffset: number;
  endOffset: number;
  text: string;
}

function tagsBelow(node: Tree.Node): Tag[] {
  const children = 'content' in node ? [node.content] : 'childNodes' in node ? node.childNodes : [];
  const below = children.flatMap(tagsBelow);
  // The parser makes up a missing <head> and the like, which then has no location.
  if (!('attrs' in node) || !node.sourceCodeLocation) return below;
  const attributes = Object.fromEntries(
    node.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]),
  );
  const text = children.map((child) => ('value' in child ? child.value : '')).join('');
  return [{ name: node.tagName, attributes, text, location: node.sourceCodeLocation }, ...below];
}

const allTagsOf = memoize((html) =>
  tagsBelow(parse(html, { sourceCodeLocationInfo: true, scriptingEnabled: false })),
);

/** All tags of a document, or those of one name. */
export function tagsOf(html: string, name?: string): Tag[] {
  return allTagsOf(html).filter((tag) => tag.name === (name ?? tag.name));
}

/** Replaces an attribute, or adds it as the first. */
export function setAttribute({ name: tag, location }: Tag, name: string, value: string): Edit {
  const text = `${name}="${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  const old = location.attrs?.[name];
  return old ? { ...old, text } : insertAt(location.startOffset + 1 + tag.length, ` ${text}`);
}

export const insertAt = (offset: number, text: string): Edit => ({
  startOffset: offset,
  endOffset: offset,
  text,
});

export const applyEdits = (html: string, edits: Edit[]): string =>
  edits
    .toSorted((a, b) => b.startOffset - a.startOffset)
    .reduce(
      (result, { startOffset, endOffset, text }) =>
        result.slice(0, startOffset) + text + result.slice(endOffset),
      html,
    );

export const insertBeforeScripts = (html: string, markup: string): string =>
  insertBeforeFirst(['script'], html, markup);

/** Before the first tag of one of these names, or at the end of the head if that comes first. */
export function insertBeforeFirst(names: string[], html: string, markup: string): string {
  const offsets = tagsOf(html).flatMap(({ name, location }) => {
    if (name === 'head') return location.endTag?.startOffset ?? [];
    return names.includes(name) ? location.startOffset : [];
  });
  return applyEdits(html, [insertAt(Math.min(html.length, ...offsets), markup)]);
}
