import assert from 'node:assert/strict';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { entriesToCopy, packageFolder, readManifest } from '../../scripts/lib/project.ts';
import { remove } from '../../scripts/lib/remove.js';

const root = realpathSync.native(mkdtempSync(join(tmpdir(), 'test-'))); // Not a short name, as RUNNER~1 is.
process.on('exit', () => remove(root));

/** An empty folder, named to trip up any code that confuses paths and URLs. */
export const tempFolder = (): string => mkdtempSync(join(root, 'a #%20 任务-'));

export function write(folder: string, file: string, content: string | Uint8Array): string {
  const path = join(folder, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export const read = (folder: string, file: string): string =>
  readFileSync(join(folder, file), 'utf8');

export function edit(folder: string, file: string, from: string, to: string): void {
  const text = read(folder, file);
  assert.ok(text.includes(from), `${file} does not contain ${from}`);
  write(
    folder,
    file,
    text.replace(from, () => to),
  );
}

export function writeAll(folder: string, files: Record<string, string | Uint8Array>): string {
  for (const [file, content] of Object.entries(files)) write(folder, file, content);
  return folder;
}

/** Gives a project our packages, with no install. One inside this project finds them anyway. */
export function linkModules(folder: string): void {
  if (folder.startsWith(process.cwd() + sep)) return;
  const { dependencies, devDependencies } = readManifest();
  const names = Object.keys({ ...dependencies, ...devDependencies });
  const modules = join(folder, 'node_modules');
  if (names.every((name) => existsSync(join('node_modules', name))))
    return symlinkSync(resolve('node_modules'), modules, 'junction');
  // In a workspace, some lie in a folder above.
  for (const name of names) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(packageFolder(name), join(modules, name), 'junction');
  }
}

/** A copy of this project that a test may change. */
export function copyProject(folder = tempFolder()): string {
  for (const name of entriesToCopy())
    // With no filter, some versions of Node copy nothing into a folder like ours on Windows.
    cpSync(name, join(folder, name), { recursive: true, filter: () => true });
  linkModules(folder);
  return folder;
}
