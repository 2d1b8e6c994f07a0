import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const TEMPLATE = fileURLToPath(new URL('..', import.meta.url));

/**
 * npm leaves these out of a tarball, so carry.js packs a copy of each under another name. The two
 * small copies are committed, for an npm that does not run `prepare`; a project then has no lock file.
 */
export const CARRIED = ['package-lock.json', '.gitignore', '.npmrc'];

/** @param {string} file */
export const carriedCopyOf = (file) => `create/carried/${file}.txt`;

/** @returns {Map<string, Buffer>} What package.json lists under `files`, and what npm adds or drops. */
export function readTemplate() {
  /** @type {Map<string, Buffer>} */
  const files = new Map();
  /** @param {string} path */
  function add(path) {
    const full = join(TEMPLATE, path);
    if (statSync(full).isDirectory()) for (const name of readdirSync(full)) add(`${path}/${name}`);
    else files.set(path, readFileSync(full));
  }
  /** @type {{ files: string[] }} */
  const manifest = JSON.parse(readFileSync(join(TEMPLATE, 'package.json'), 'utf8'));
  for (const path of [...manifest.files, 'package.json', 'LICENSE']) add(path);
  for (const file of CARRIED) {
    const source = existsSync(join(TEMPLATE, file)) ? file : carriedCopyOf(file);
    if (existsSync(join(TEMPLATE, source))) files.set(file, readFileSync(join(TEMPLATE, source)));
  }
  return files;
}
