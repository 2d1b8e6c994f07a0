// Plain JavaScript, because the scaffolder uses it too.
import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const TRIES = 10;
const PAUSE_MS = 100;

/**
 * Deletes a file or a whole folder, if it is there. On Windows with Node 23 to 24.13.0, `rmSync`
 * deletes nothing or ends the process if the path is not ASCII.
 * @param {string} path
 */
export function remove(path) {
  for (let tried = 1; ; tried++) {
    try {
      return removeTree(path);
    } catch (error) {
      // A process that is just ending may still hold a file, or write one.
      if (tried === TRIES) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

/** @type {(path: string) => void} It never follows a link. */
function removeTree(path) {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) return unlinkSync(path);
  for (const name of readdirSync(path)) removeTree(join(path, name));
  rmdirSync(path);
}
