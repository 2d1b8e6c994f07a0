// What an upgrade does to each file, decided in memory before anything is written.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { isBinary, normalized } from '../text.js';
import { CODE } from '../tools/imports.js';
import { mergeCode, mergeJsonText, mergeManifest, mergeText } from './merge.js';

/** @typedef {{ path: string, action: 'added' | 'replaced' | 'merged' | 'edited' | 'removed' | 'kept', content?: Buffer, conflict?: string }} Change */

/** @typedef {Record<'before' | 'yours' | 'after', Map<string, Buffer>>} Versions As the project was made, as it is, and as it would be made now. */

/** Users' databases have had these applied, in this order. */
const MIGRATIONS = ['main/database/migrations.ts', 'main/tasks/schema.ts'];

/** Most teams have put their providers into React's entry, and it works without `flushSync`. */
const REACT_ENTRY = 'renderer/home/index.tsx';

/** @type {(a: Buffer | undefined, b: Buffer | undefined) => boolean} */
const isSame = (a, b) => a === b || (a !== undefined && b !== undefined && a.equals(b));

/**
 * @param {string} folder
 * @param {Map<string, Buffer>} before
 * @param {Map<string, Buffer>} after
 * @param {Map<string, Buffer>} yours To be taken for what is on the disk.
 * @returns {Change[]}
 */
export function changesFor(folder, before, after, yours = new Map()) {
  const oldFolders = new Set([...before.keys()].flatMap(foldersOf));
  /** @param {string} path */
  const isInDeletedFolder = (path) =>
    foldersOf(path).some((one) => oldFolders.has(one) && !existsSync(join(folder, one)));

  /** @type {(path: string) => Change[]} */
  function changeOf(path) {
    const [base, theirs] = [before.get(path), after.get(path)];
    if (isSame(base, theirs) || isInDeletedFolder(path)) return [];
    const stats = statSync(join(folder, path), { throwIfNoEntry: false });
    if (stats?.isDirectory())
      return [
        { path, action: 'kept', conflict: 'you have a folder where the template has a file' },
      ];
    const ours = yours.get(path) ?? (stats && normalized(readFileSync(join(folder, path))));
    const change = decide(path, base, ours, theirs);
    return change
      ? [{ ...change, content: withLineEndsOf(folder, change.path, change.content) }]
      : [];
  }
  return [...new Set([...before.keys(), ...after.keys()])].sort().flatMap(changeOf);
}

/** @type {(folder: string, path: string, content: Buffer | undefined) => Buffer | undefined} */
export function withLineEndsOf(folder, path, content) {
  const onDisk = existsSync(join(folder, path)) && readFileSync(join(folder, path));
  const isWindowsText = onDisk && onDisk.includes('\r\n') && !isBinary(onDisk);
  return content && isWindowsText ? Buffer.from(String(content).replaceAll('\n', '\r\n')) : content;
}

/** @type {(path: string) => string[]} */
const foldersOf = (path) =>
  path.includes('/') ? [posix.dirname(path), ...foldersOf(posix.dirname(path))] : [];

/** @type {(path: string, base?: Buffer, ours?: Buffer, theirs?: Buffer) => Change | undefined} */
function decide(path, base, ours, theirs) {
  /** @type {(conflict: string) => Change} */
  const kept = (conflict) => ({ path, action: 'kept', conflict });
  if (isSame(ours, theirs)) return undefined;
  if (!ours) return base ? undefined : { path, action: 'added', content: theirs };
  // npm makes it match package.json, which is better than a merge could.
  if (path === 'package-lock.json')
    return theirs && isSame(base, ours) ? { path, action: 'replaced', content: theirs } : undefined;
  if (MIGRATIONS.includes(path))
    return kept('the template has changed it, but an upgrade never alters migrations');
  if (isSame(base, ours)) return { path, action: theirs ? 'replaced' : 'removed', content: theirs };
  if (!theirs) return kept('you have changed it, and the template has removed it');
  if (!base)
    return {
      path: `${path}.template`,
      action: 'added',
      content: theirs,
      conflict: `the template now has a file where your own ${path} is. Move yours, and rename this one`,
    };
  if ([base, ours, theirs].some(isBinary)) return undefined; // Such as the team's own icon.

  if (path === 'package.json') {
    const { content, conflicts } = mergeManifest(base, ours, theirs);
    return { path, action: 'merged', content, conflict: conflicts.join('; ') || undefined };
  }
  const merge = /\.jsonc?$/.test(path) ? mergeJsonText : CODE.test(path) ? mergeCode : mergeText;
  const { content, hasConflict } = merge(base, ours, theirs);
  const gainsFlushSync = path === REACT_ENTRY && !base.includes('flushSync');
  if (hasConflict && gainsFlushSync) return { path, action: 'kept' };
  return {
    path,
    action: 'merged',
    content,
    conflict: hasConflict ? 'both sides changed the same lines; see the markers' : undefined,
  };
}
