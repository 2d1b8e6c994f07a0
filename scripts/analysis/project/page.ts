// A page's HTML, and the files that it names. Their URLs become absolute, so that they also
// hold when the page is reloaded on a deep route.
import { posix, resolve } from 'node:path';
import { isFile, placeInOutput, withoutExtension } from '../../lib/paths.ts';
import { filesIn } from '../../lib/project.ts';
import { readText } from '../../lib/sources.ts';
import {
  applyEdits,
  type Edit,
  insertBeforeScripts,
  setAttribute,
  type Tag,
  tagsOf,
} from './html.ts';

export interface Page {
  html: string;
  /** The scripts and stylesheets to bundle, by their served path without its extension. */
  entries: Record<string, string>;
  /** The files to copy. */
  files: string[];
  /** The page's index.ts and the like, unless the HTML names one by its own extension. */
  candidates: string[];
  /** The files that the HTML names and that do not exist. */
  missing: { specifier: string; path: string; line: number }[];
}

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx'];
const NAMES_A_FILE = /^(script|link|img|source|video|audio|track|image|use|iframe|embed|object)$/;
const URL_ATTRIBUTES = ['src', 'href', 'poster', 'data', 'srcset'];

/** Where a source file is served. */
export function servedPathOf(file: string): string {
  const [, own] = /^renderer(?:\/public)?(\/.*)/.exec(file) ?? [];
  return own ?? `/files/${placeInOutput(file)}`;
}

export const encodePath = (url: string): string => url.split('/').map(encodeURIComponent).join('/');

/** Where a built file with that served path is put. */
export const servedAt = (url: string): string => resolve(`out/renderer${url}`);

/** Not hidden folders, and not public/. */
export const findPages = (): string[] =>
  filesIn('renderer').filter((file) => /^renderer\/(?!public\/|\.)[^/]+\/index\.html$/.test(file));

export function readPage(path: string, text = readText(path)): Page {
  const folder = posix.dirname(path);
  const candidates = EXTENSIONS.map((extension) => `${folder}/index${extension}`).filter(isFile);
  const page: Page = { html: '', entries: {}, files: [], candidates, missing: [] };
  const [entry] = candidates;
  if (entry) page.entries[withoutExtension(servedPathOf(entry))] = entry;

  function link(written: string, tag: Tag): string {
    const [, name = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(written) ?? [];
    if (!name || /^([a-z][\w+.-]*:|\/\/)/i.test(name)) return written;
    const decoded = name.replace(/(%[\da-f]{2})+/gi, (bytes) =>
      Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
    );
    const requested = posix.join(name.startsWith('/') ? 'renderer' : folder, decoded);
    const isScript = tag.name === 'script';
    const places = [
      requested.replace(/^renderer\//, '$&public/'),
      requested,
      ...(isScript ? EXTENSIONS.map((extension) => withoutExtension(requested) + extension) : []),
    ];
    const file = places.find(isFile);
    // The entry's own imports make up its index.css.
    const isGenerated =
      requested === `${folder}/index.css` &&
      entry &&
      (!file || readText(entry).includes('./index.css'));
    if (isGenerated) return encodePath(servedPathOf(requested)) + rest;
    if (!file) {
      const missing = isScript ? `${withoutExtension(requested)}.ts` : requested;
      page.missing.push({ specifier: name, path: missing, line: tag.location.startLine });
      return written;
    }

    if (candidates.includes(requested) && !requested.endsWith('.js')) page.candidates = [requested];

    let url = servedPathOf(file);
    const isBundled = isScript
      ? file === entry || tag.attributes.type === 'module' || !file.endsWith('.js')
      : file.endsWith('.css');
    if (isBundled && !file.startsWith('renderer/public/')) {
      const stem = withoutExtension(url) + (isScript ? '' : '.linked');
      page.entries[stem] = file;
      url = stem + (isScript ? '.js' : '.css');
    } else if (!/^renderer\/[^/]+\/index\.html$/.test(file)) page.files.push(file);
    return encodePath(url) + rest;
  }

  function linkAll(tag: Tag): Edit[] {
    return Object.entries(tag.attributes).flatMap(([name, value = '']) => {
      if (!URL_ATTRIBUTES.includes(name)) return [];
      const isList = name === 'srcset' && !value.includes('data:');
      const linked = isList
        ? value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (one) => link(one, tag))
        : link(value, tag);
      return setAttribute(tag, name, linked);
    });
  }
  page.html = applyEdits(
    text,
    tagsOf(text)
      .filter(({ name }) => NAMES_A_FILE.test(name))
      .flatMap(linkAll),
  );
  return page;
}

/** For a page whose script imports CSS, and whose HTML does not link it. */
export function withStylesheet(html: string, path: string): string {
  const href = encodePath(path);
  const isLinked = tagsOf(html, 'link').some(({ attributes }) => attributes.href === href);
  return isLinked ? html : insertBeforeScripts(html, `<link rel="stylesheet" href="${href}" />`);
}
