import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { memoize } from '../lib/memoize.ts';
import { filesIn } from '../lib/project.ts';
import { remove } from '../lib/remove.js';
import type { Files } from '../lib/sources.ts';

const holds = (path: string, contents: Uint8Array): boolean =>
  statSync(path).size === contents.length && readFileSync(path).equals(contents);

/** Makes out/ hold these files and no others. Those that are already right are not touched. */
export function writeOutput(files: Files): void {
  const existing = new Set(filesIn('out').map((file) => resolve(file)));
  const makeFolder = memoize((folder) => mkdirSync(folder, { recursive: true }));
  for (const [path, contents] of files) {
    if (existing.delete(path) && holds(path, contents)) continue;
    makeFolder(dirname(path));
    writeFileSync(path, contents);
  }
  for (const stale of existing) remove(stale);
  // Iterating a set also visits what is added meanwhile: here, each parent that may now be empty.
  const folders = new Set([...existing].map(dirname));
  for (const folder of folders) {
    if (folder === resolve('out') || readdirSync(folder).length > 0) continue;
    remove(folder);
    folders.delete(dirname(folder));
    folders.add(dirname(folder));
  }
}
