// A file that is copied as it is may name others, which then have to be beside the copy.
import { existsSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { readText } from './sources.ts';

const NAMING: [ending: RegExp, address: RegExp][] = [
  [/\.html?$/, /(?<=\s(?:src|href|poster)\s*=\s*["']|url\(\s*["']?)[^"'()?#]+/gi],
  [/\.css$/, /(?<=url\(\s*["']?|@import\s+["'])[^"'()?#]+/gi],
];

/** These files, and all that they lead to by a relative address. */
export function withCompanions(files: string[]): string[] {
  const all = new Set(files);
  for (const file of all) {
    const [, address] = NAMING.find(([ending]) => ending.test(file)) ?? [];
    for (const name of (address && readText(file).match(address)) ?? []) {
      const path = posix.join(posix.dirname(file), name.replaceAll('%20', ' '));
      if (!name.startsWith('/') && existsSync(path) && statSync(path).isFile()) all.add(path);
    }
  }
  return [...all];
}
