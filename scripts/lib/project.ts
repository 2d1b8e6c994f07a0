// npm runs every script from the project's root, so paths in scripts/ are relative to it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const PROCESS_FOLDERS = ['main', 'preload', 'renderer'];
export const SOURCE_FOLDERS = [...PROCESS_FOLDERS, 'shared'];

interface Manifest {
  name: string;
  productName: string;
  version: string;
  type?: string;
  bin?: string | Record<string, string>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readManifest(folder = '.'): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** The nearest folder above a file that has a package.json. */
export function packageFolderOf(file: string): string {
  const folder = dirname(file);
  const isTop = folder === dirname(folder);
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageFolderOf(folder);
}

/** Every file below a folder, sorted, with forward slashes as esbuild writes them. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? filesIn(path) : [path];
    })
    .sort();
}

/** What a copy of the project needs from its root: all but what is installed or made. */
export function entriesToCopy(): string[] {
  const left = ['node_modules', '.git', '.cache', 'out', 'release'];
  return readdirSync('.').filter((name) => !left.includes(name));
}
