// What an upgrade reads of the project.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { normalized } from '../text.js';
import { run } from './run.js';

/** @typedef {{ devDependencies?: Record<string, string> }} Manifest */

/** @param {string} folder Paths from there, with forward slashes. */
export const committedFiles = (folder) =>
  run('git', ['ls-files', '-z'], { cwd: folder }).split('\0').filter(Boolean);

/** @type {(folder: string, path: string) => boolean} */
export const isIgnored = (folder, path) =>
  spawnSync('git', ['check-ignore', '--quiet', path], { cwd: folder }).status === 0;

/** @type {(folder: string, paths: Iterable<string>) => Map<string, Buffer>} Those that are there. */
export function readFiles(folder, paths) {
  const present = [...new Set(paths)].filter((path) =>
    statSync(join(folder, path), { throwIfNoEntry: false })?.isFile(),
  );
  return new Map(present.map((path) => [path, normalized(readFileSync(join(folder, path)))]));
}

/** @type {(name: string, text: Buffer | string | undefined) => Manifest} */
export function parseJson(name, text) {
  try {
    return JSON.parse(String(text).replace(/^\ufeff/, ''));
  } catch (error) {
    throw new Error(`${name} is no valid JSON. Nothing was written.\n${String(error)}`, {
      cause: error,
    });
  }
}

/** @param {string} folder Only a commit lets the team see, and take back, what an upgrade did. */
export function refuseUncommitted(folder) {
  let changed;
  try {
    changed = run('git', ['status', '--porcelain', '--', '.'], {
      cwd: folder,
      env: { ...process.env, LC_ALL: 'C' },
    });
  } catch (error) {
    const { message } = /** @type {Error} */ (error);
    const what = message.includes('not a git repository (or any')
      ? `${folder} is not under git, so all of it is uncommitted. Commit it first.`
      : `Git cannot tell whether ${folder} is committed.`;
    throw new Error(`${what} Nothing was written.\n${message}`, { cause: error });
  }
  if (changed)
    throw new Error(
      `${folder} has uncommitted changes. Commit or stash them first. Nothing was written.\n${changed.trimEnd()}`,
    );
}
