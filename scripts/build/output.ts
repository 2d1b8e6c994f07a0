import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { memoize } from '../lib/memoize.ts';
import { isWithin } from '../lib/paths.ts';
import { filesIn } from '../lib/project.ts';
import { remove } from '../lib/remove.js';
import type { Files } from '../lib/sources.ts';
import { hasExecutableBit } from './programs.ts';

const executables = new WeakSet<Uint8Array>();

export const isExecutable = (contents: Uint8Array | undefined): boolean =>
  contents !== undefined && executables.has(contents);

/** Has these contents written as an executable file, if their source is one. */
export function withModeOf(source: string, contents: Uint8Array): Uint8Array {
  if (hasExecutableBit(source)) executables.add(contents);
  return contents;
}

export function writeFile(path: string, contents: Uint8Array): void {
  // Only a new file takes the mode, and a binary that is running cannot be overwritten.
  if (existsSync(path) && (isExecutable(contents) || hasExecutableBit(path))) remove(path);
  writeFileSync(path, contents, { mode: isExecutable(contents) ? 0o777 : 0o666 });
}

function holds(path: string, contents: Uint8Array): boolean {
  const { size, mode } = statSync(path);
  const lacksMode = isExecutable(contents) && (mode & 0o100) === 0;
  return size === contents.length && !lacksMode && readFileSync(path).equals(contents);
}

/** Makes the folder hold these files and no others, but for a .git. Those that are already right are not touched. */
export function writeOutput(files: Files, root = 'out'): void {
  const existing = new Set(
    filesIn(root)
      .filter((file) => !isWithin(file, `${root}/.git`))
      .map((file) => resolve(file)),
  );
  const makeFolder = memoize((folder) => mkdirSync(folder, { recursive: true }));
  for (const [path, contents] of files) {
    if (existing.delete(path) && holds(path, contents)) continue;
    makeFolder(dirname(path));
    writeFile(path, contents);
  }
  for (const stale of existing) remove(stale);
  // Iterating a set also visits what is added meanwhile: here, each parent that may now be empty.
  const folders = new Set([...existing].map(dirname));
  for (const folder of folders) {
    if (folder === resolve(root) || readdirSync(folder).length > 0) continue;
    remove(folder);
    folders.delete(dirname(folder));
    folders.add(dirname(folder));
  }
}
