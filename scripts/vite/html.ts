// A page's HTML names index.js and index.css, as they are built. Vite wants the sources.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { applyEdits, type Edit, setAttribute, type Tag, tagsOf } from '../analysis/project/html.ts';
import { encodePath, findPages, readPage, servedPathOf } from '../analysis/project/page.ts';
import { withPreamble } from '../analysis/project/preamble.ts';
import { projectPath } from '../lib/paths.ts';

/** Where Vite serves a source file. */
export const sourceUrlOf = (file: string): string =>
  file.startsWith('renderer/')
    ? servedPathOf(file)
    : `/@fs/${resolve(file).replaceAll('\\', '/').replace(/^\//, '')}`;

/** The scripts and stylesheets that the pages name now. */
export const entriesOfPages = (): string[] =>
  findPages().flatMap((path) => Object.values(readPage(path, readFileSync(path, 'utf8')).entries));

function withSources(path: string, text: string): string {
  const { html, entries } = readPage(path, text);
  const sources = new Map(
    Object.entries(entries).map(([stem, file]) => [
      encodePath(stem + (file.endsWith('.css') ? '.css' : '.js')),
      sourceUrlOf(file), // Vite does not decode a script's URL.
    ]),
  );
  const generatedSheet = encodePath(servedPathOf(path).replace(/html$/, 'css'));
  function editsOf(tag: Tag): Edit[] {
    const isScript = tag.name === 'script';
    const attribute = isScript ? 'src' : 'href';
    const [, path, query] = /^([^?#]+)(.*)/s.exec(tag.attributes[attribute] ?? '') ?? [];
    if (!path || (!isScript && tag.name !== 'link')) return [];
    if (path === generatedSheet) return [{ ...tag.location, text: '' }];
    const source = sources.get(path);
    // A classic script is copied, which Vite would only warn that it does not do.
    if (!source) return isScript ? [setAttribute(tag, 'vite-ignore', '')] : [];
    // Vite builds only modules, where esbuild builds a page's entry whatever its tag says.
    const asModule =
      isScript && tag.attributes.type === undefined ? [setAttribute(tag, 'type', 'module')] : [];
    return [...asModule, setAttribute(tag, attribute, source + query)];
  }
  return applyEdits(html, tagsOf(html).flatMap(editsOf));
}

export const pagesAsWritten = {
  name: 'electron-esm:html',
  transformIndexHtml: {
    order: 'pre',
    handler: (html: string, { filename }: { filename: string }): string =>
      withSources(projectPath(filename), html),
  },
};

export const addPreamble = {
  name: 'electron-esm:preamble',
  transformIndexHtml: { order: 'post', handler: withPreamble },
};
