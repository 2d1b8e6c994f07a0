// A file that is copied as it is may name others, which then have to be beside the copy.
import { posix } from 'node:path';
import { reachable } from '../../lib/graph.ts';
import { isFile } from '../../lib/paths.ts';
import { filesIn } from '../../lib/project.ts';
import { readText } from '../../lib/sources.ts';
import { type Tag, tagsOf } from './html.ts';

const IN_STYLES = /(?:url\(\s*["']?|@import\s+["'])([^"'()?#]+)/gi;

const IN_MODULES = /\bnew URL\(\s*["']([^"'?#]+)["'],\s*import\.meta\.url/g;

const allOf = (pattern: RegExp, text: string): string[] =>
  Array.from(text.matchAll(pattern), ([, found = '']) => found);

/** What a classic worker loads, as in `importScripts('a.js', 'b.js')`. */
export function scriptsImportedBy(file: string): string[] {
  const lists = allOf(/\bimportScripts\(([^()]*)\)/g, readText(file));
  return filesAt(
    lists.flatMap((list) => allOf(/["']([^"']+)["']/g, list)),
    file,
  );
}

function filesNamedBy(file: string): string[] {
  if (/\.html?$/.test(file)) return filesAt(tagsOf(readText(file)).flatMap(urlsIn), file);
  if (file.endsWith('.css')) return filesAt(allOf(IN_STYLES, readText(file)), file);
  if (!/\.[cm]?js$/.test(file)) return [];
  return [...filesAt(allOf(IN_MODULES, readText(file)), file), ...scriptsImportedBy(file)];
}

function urlsIn({ name, attributes: { src, href, poster, style = '' }, text }: Tag): string[] {
  const own = [src, href, poster].flatMap((url) => url?.replace(/[?#].*/s, '') || []);
  return [...own, ...allOf(IN_STYLES, name === 'style' ? text : style)];
}

function filesAt(urls: string[], from: string): string[] {
  return urls
    .filter((url) => !/^(\/|\w+:)/.test(url))
    .map((url) => posix.join(posix.dirname(from), url.replaceAll('%20', ' ')))
    .filter(isFile);
}

/** A file and all that it refers to by relative URL. A path that ends in `/` gives an entire folder. */
export function filesToCopy(file: string): string[] {
  return file.endsWith('/') ? filesIn(file.slice(0, -1)) : [...reachable([file], filesNamedBy)];
}
