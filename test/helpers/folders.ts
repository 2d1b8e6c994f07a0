import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const root = realpathSync(mkdtempSync(join(tmpdir(), 'test-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 10 }));

/** An empty folder, named to trip up any code that confuses paths and URLs. */
export const tempFolder = () => mkdtempSync(join(root, 'a #%20 任务-'));

export function write(folder, file, content) {
  const path = join(folder, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

export const read = (folder, file) => readFileSync(join(folder, file), 'utf8');

export function edit(folder, file, from, to) {
  const text = read(folder, file);
  assert.ok(text.includes(from), `${file} does not contain ${from}`);
  write(
    folder,
    file,
    text.replace(from, () => to),
  );
}

/** Gives a project our packages, with no install. @public */
export function linkModules(folder) {
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
}

/** A copy of this project that a test may change. */
export function copyProject() {
  const folder = tempFolder();
  const left = ['node_modules', '.git', '.cache', 'out', 'release'];
  for (const name of readdirSync('.').filter((entry) => !left.includes(entry)))
    cpSync(name, join(folder, name), { recursive: true });
  linkModules(folder);
  return folder;
}
