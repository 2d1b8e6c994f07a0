// Finds the file that a wrong path was likely meant to name.
import { basename, dirname, join, sep } from 'node:path';
import type { Disk } from './disk.ts';

const SCRIPT = /\.([cm]?js|json|node)$/;
const MAX_FOLDERS = 40;

const stemOf = (name: string): string =>
  name.replace(/\.([cm]?[jt]s|json|node)$/, '').toLowerCase();

/** A file of nearly this name: with another extension or letter case, or in a neighbouring folder. */
export function similarFileTo(path: string, root: string, disk: Disk): string | undefined {
  const inside = (folder: string): string[] =>
    (disk.list?.(folder) ?? [])
      .filter((name) => name !== 'node_modules')
      .map((name) => join(folder, name));
  const isSimilar = (file: string): boolean =>
    SCRIPT.test(file) &&
    stemOf(basename(file)) === stemOf(basename(path)) &&
    disk.kindOf(file) === 'file';
  const folder = dirname(path);
  const beside = inside(folder).find(isSimilar);
  if (beside) return beside;
  const asFolder = inside(join(folder, stemOf(basename(path)))).find((file) =>
    /[/\\]index\.[cm]?js$/.test(file),
  );
  if (asFolder || stemOf(basename(path)) === 'index') return asFolder;

  const neighbours = [dirname(folder), ...inside(folder), ...inside(dirname(folder))]
    .filter((one) => (one + sep).startsWith(root + sep) && disk.kindOf(one) === 'folder')
    .slice(0, MAX_FOLDERS);
  const [only, another] = [...new Set(neighbours)].flatMap(inside).filter(isSimilar);
  return another ? undefined : only;
}
