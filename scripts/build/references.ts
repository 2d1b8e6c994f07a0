// The places where a module names other files, and how they are pointed at the built ones.
import { posix } from 'node:path';
import type { Node } from 'oxc-parser';
import { bare, callsOf, memberName, stringOf } from '../analysis/ast/nodes.ts';
import type { Source } from '../analysis/ast/source.ts';
import type { Locator } from '../analysis/project/locator.ts';
import { isRelative } from '../analysis/runtime/specifiers.ts';
import { isKnown, UNKNOWN, valuesOf } from '../analysis/values/strings.ts';
import type { Report } from '../checker/rules/context.ts';
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { type Finding, toFinding } from '../diagnostics/released.ts';
import { isOfPackage, isWithin, SCRIPT } from '../lib/paths.ts';

export interface Reference {
  /** The expression's place in the text. */
  start: number;
  end: number;
  isLiteral: boolean;
  /** The file for each value that the expression can have. */
  files: Map<string, string>;
  /** Where the import's attributes end, if they are to be dropped. */
  dropUpTo?: number;
}

export const referenceAt = (node: Node, files: Reference['files']): Reference => ({
  start: node.start,
  end: node.end,
  isLiteral: stringOf(node) !== undefined,
  files,
});

/** Points each reference at the URL that `urlOf` gives for its file. Every line keeps its number. */
export function rewrite(
  text: string,
  references: Reference[],
  urlOf: (file: string, written: string) => string,
): string {
  let result = '';
  let done = 0;
  for (const { start, end, isLiteral, files, dropUpTo = end } of references.toSorted(
    (a, b) => a.start - b.start,
  )) {
    const table = [...files].map(([written, file]) => [written, urlOf(file, written)]);
    if (start < done || (table.every(([from, to]) => from === to) && dropUpTo === end)) continue;
    const lookUp = `((name) => new Map(${JSON.stringify(table)}).get(name) ?? name)(${text.slice(start, end)})`;
    result += text.slice(done, start) + (isLiteral ? JSON.stringify(table[0]?.[1]) : lookUp);
    result += text.slice(end, dropUpTo).replace(/[^\n]/g, '');
    done = dropUpTo;
  }
  return result + text.slice(done);
}

/** A relative URL, from one file below out/ to another. */
export function relativeUrl(from: string, to: string): string {
  const path = posix
    .relative(posix.dirname(`/${from}`), `/${to}`)
    .replace(/[%#?]/g, encodeURIComponent);
  return (path.startsWith('../') ? path : `./${path}`) + (to.endsWith('/') ? '/' : '');
}

export interface NamedFiles extends Reference {
  /** The `new URL(…)` itself. */
  node: Node;
}

/** Each `new URL(…, import.meta.url)`. A folder is listed with a slash at its end. */
export function urlReferencesIn(
  source: Source,
  path: string,
  locator: Locator,
  report: Report,
): NamedFiles[] {
  return callsOf(source, 'URL').flatMap((node) => {
    const [url, base] = node.arguments;
    const meta = base && bare(base);
    const isOwn =
      meta?.type === 'MemberExpression' &&
      meta.object.type === 'MetaProperty' &&
      memberName(meta) === 'url';
    if (!url || !isOwn) return [];
    const files = new Map<string, string>();
    for (const value of valuesOf({ source, node: url }, '')) {
      if (/^(\/|[a-z][\w+.-]*:|$)/i.test(value) || value.startsWith(UNKNOWN)) continue;
      const found = findNamed(value, path, locator);
      if (found) for (const entry of found) files.set(...entry);
      else if (!isOfPackage(path))
        report(url, diagnostic('no-file-at-url', { specifier: value.replaceAll(UNKNOWN, '*') }));
    }
    return files.size > 0 ? [{ ...referenceAt(url, files), node }] : [];
  });
}

/** The files that a `new URL(value, …)` names, by value. Undefined if one should exist and does not. */
function findNamed(
  value: string,
  from: string,
  { kindOf, matchesOf, moduleAt }: Locator,
): Map<string, string> | undefined {
  const asRelative = isRelative(value) ? value : `./${value}`;
  const path = posix
    .join(posix.dirname(from), decode(value.replace(/[?#].*/, '')))
    .replace(/\/$/, '');
  // A path into another process's folder means the build's output there, and not the source.
  const isBuilt =
    /^(preload|renderer)(\/|$)/.test(path) && !isWithin(from, path.split('/')[0] ?? '');
  if (!isKnown(value)) {
    // With nothing known of the name, every source file would match.
    if (isBuilt || new RegExp(`^[./]*${UNKNOWN}(\\.[cm]?js)?$`).test(value)) return new Map();
    const near = [...matchesOf(asRelative, from)].map(
      ([key, file]) => [key.slice(asRelative.length - value.length), file] as const,
    );
    const matches = near.length > 0 ? new Map(near) : matchesOf(value, from);
    return matches.size > 0 ? matches : undefined;
  }
  if (kindOf(path) === 'folder') {
    const isAbove = isBuilt || /^[./]*$/.test(value) || isWithin(from, path);
    return new Map(isAbove ? [] : [[value, `${path}/`]]);
  }
  if (kindOf(path)) return new Map(isBuilt && SCRIPT.test(path) ? [] : [[value, path]]);
  if (isBuilt) return new Map();
  const file = moduleAt(asRelative, from) ?? moduleAt(value, from);
  return file ? new Map([[value, file]]) : undefined;
}

function decode(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** @deprecated Released in 0.2.0, with problems as text. */
export const filesNamedIn = (
  source: Source,
  path: string,
  locator: Locator,
  report: (node: Pick<Node, 'start'>, finding?: Finding) => void,
): NamedFiles[] =>
  urlReferencesIn(source, path, locator, (node, found) => report(node, found && toFinding(found)));

/** @deprecated Released in 0.2.0 under this name. */
export const addressBetween = (from: string, to: string): string => relativeUrl(from, to);
