// A page's HTML, and the files that it names. Their addresses become absolute, so that they also
// hold when the page is reloaded on a deep route.
import { posix, resolve } from 'node:path';
import { isFile, placeInOutput, withoutExtension } from '../../lib/paths.ts';
import { filesIn } from '../../lib/project.ts';
import { readText } from '../../lib/sources.ts';

export interface Page {
  html: string;
  /** The scripts and stylesheets to bundle, by their address without its ending. */
  entries: Record<string, string>;
  /** The files to copy. */
  files: string[];
  /** The page's index.ts and the like, unless the HTML names one by its own ending. */
  candidates: string[];
  /** The files that the HTML names and that do not exist. */
  missing: { specifier: string; path: string; line: number }[];
}

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx'];
// Comments and inline scripts are matched too, so that nothing in them is taken for a tag.
const TAG =
  /<!--[^]*?-->|<(script|link|img|source|video|audio|track|image|use|iframe|embed|object)\b(?:"[^"]*"|'[^']*'|[^>])*>/gi;
const URL_ATTRIBUTE =
  /(?<=\s)(src|href|poster|data|srcset)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi;

/** Where a source file is served. */
export function servedPathOf(file: string): string {
  const [, own] = /^renderer(?:\/public)?(\/.*)/.exec(file) ?? [];
  return own ?? `/files/${placeInOutput(file)}`;
}

export const encodePath = (url: string): string => url.split('/').map(encodeURIComponent).join('/');

/** Where a built file with that address is put. */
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

  function link(written: string, tag: string, offset: number): string {
    const [, name = '', rest = ''] = /^([^?#]*)(.*)$/s.exec(written) ?? [];
    if (!name || /^([a-z][\w+.-]*:|\/\/)/i.test(name)) return written;
    const decoded = name.replace(/(%[\da-f]{2})+/gi, (bytes) =>
      Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
    );
    const wanted = posix.join(name.startsWith('/') ? 'renderer' : folder, decoded);
    const isScript = /^<script/i.test(tag);
    const places = [
      wanted.replace(/^renderer\//, '$&public/'),
      wanted,
      ...(isScript ? EXTENSIONS.map((extension) => withoutExtension(wanted) + extension) : []),
    ];
    const file = places.find(isFile);
    // The entry's own imports make up its index.css.
    const isGenerated =
      wanted === `${folder}/index.css` &&
      entry &&
      (!file || readText(entry).includes('./index.css'));
    if (isGenerated) return encodePath(servedPathOf(wanted)) + rest;
    if (!file) {
      const missing = isScript ? `${withoutExtension(wanted)}.ts` : wanted;
      const line = text.slice(0, offset).split('\n').length;
      page.missing.push({ specifier: name, path: missing, line });
      return written;
    }

    if (candidates.includes(wanted) && !wanted.endsWith('.js')) page.candidates = [wanted];

    let url = servedPathOf(file);
    const isBundled = isScript
      ? file === entry || /\bmodule\b/.test(tag) || !file.endsWith('.js')
      : file.endsWith('.css');
    if (isBundled && !file.startsWith('renderer/public/')) {
      const stem = withoutExtension(url) + (isScript ? '' : '.linked');
      page.entries[stem] = file;
      url = stem + (isScript ? '.js' : '.css');
    } else if (!/^renderer\/[^/]+\/index\.html$/.test(file)) page.files.push(file);
    return encodePath(url) + rest;
  }

  page.html = text.replace(TAG, (tag, name: string | undefined, offset: number) =>
    !name
      ? tag
      : tag.replace(
          URL_ATTRIBUTE,
          (_all, attribute: string, double?: string, single?: string, plain?: string) => {
            const value = double ?? single ?? plain ?? '';
            const isList = attribute.toLowerCase() === 'srcset' && !value.includes('data:');
            const linked = isList
              ? value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (one) => link(one, tag, offset))
              : link(value, tag, offset);
            return `${attribute}="${linked.replaceAll('"', '&quot;')}"`;
          },
        ),
  );
  return page;
}

/** For a page whose script imports CSS, and whose HTML does not link it. */
export function withStylesheet(html: string, url: string): string {
  const href = `href="${encodePath(url)}"`;
  return html.includes(href)
    ? html
    : html.replace(/<script\b|<\/head>|$/i, (next) => `<link rel="stylesheet" ${href} />${next}`);
}
