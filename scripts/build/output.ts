import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { filesIn } from '../lib/project.ts';
import type { Files } from './compile.ts';
import { remove } from '../lib/remove.js';

/** Makes out/ hold these files and no others. Those that are already right are not touched. */
export function writeOutput(files: Files): void {
  const existing = new Set(filesIn('out').map((file) => resolve(file)));
  for (const [path, contents] of files) {
    if (existing.delete(path) && readFileSync(path).equals(contents)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
  }
  for (const stale of existing) {
    remove(stale);
    for (
      let folder = dirname(stale);
      readdirSync(folder).length === 0 && folder !== resolve('out');
      folder = dirname(folder)
    )
      remove(folder);
  }
}
