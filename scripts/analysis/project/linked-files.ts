// A file that is copied as it is may name others, which then have to be beside the copy.
import { posix } from 'node:path';
import { reachable } from '../../lib/graph.ts';
import { isFile } from '../../lib/paths.ts';
import { filesIn } from '../../lib/project.ts';
import { readText } from '../../lib/sources.ts';

const IN_STYLES = /(?:url\(\s*["']?|@import\s+["'])([^"'()?#]+)/gi;
const IN_TAGS = /\s(?:src|href|poster)\s*=\s*["']([^"'?#]+)/gi;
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
  const named = (...patterns: RegExp[]): string[] =>
    filesAt(
      patterns.flatMap((pattern) => allOf(pattern, readText(file))),
      file,
    );
  if (/\.html?$/.test(file)) return named(IN_TAGS, IN_STYLES);
  if (file.endsWith('.css')) return named(IN_STYLES);
  return /\.[cm]?js$/.test(file) ? [...named(IN_MODULES), ...scriptsImportedBy(file)] : [];
}

function filesAt(urls: string[], from: string): string[] {
  return urls
    .filter((url) => !/^(\/|\w+:)/.test(url))
    .map((url) => posix.join(posix.dirname(from), url.replaceAll('%20', ' ')))
    .filter(isFile);
}

/** This file and all that it leads to by a relative address. With a slash at its end, a whole folder. */
export function filesToCopy(file: string): string[] {
  return file.endsWith('/') ? filesIn(file.slice(0, -1)) : [...reachable([file], filesNamedBy)];
}
