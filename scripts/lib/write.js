// Writes many files as one change. All are drafted first, and then only renamed, which takes no space
// and can be undone.
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { remove } from './remove.js';

/** The folder of the drafts, and of what they replace. Only a kill leaves it behind. */
export const UNFINISHED = '.template.unfinished';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const CAUSES = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'your disk quota is used up'],
  ['EFBIG', 'it is larger than a file may be here'],
  ['EBUSY', 'another program has it open'],
  ['EPERM', 'it or its folder is read-only, or another program has it open'],
  ['EACCES', 'its folder is read-only'],
  ['EROFS', 'its folder is read-only'],
]);

/** @type {(error: unknown) => string} */
export const describeFailure = (error) =>
  CAUSES.get(/** @type {NodeJS.ErrnoException} */ (error).code ?? '') ?? String(error);

/**
 * All of them, or none.
 * @param {string} folder
 * @param {Iterable<[string, Buffer | string | undefined]>} files With no content, a file is removed, and so is any folder that this leaves empty.
 */
export function writeFiles(folder, files) {
  const drafts = join(folder, UNFINISHED);
  const entries = [...files].map(([path, content], index) => ({
    path,
    content,
    draft: join(drafts, String(index)),
  }));
  /** @type {(() => void)[]} */
  const undo = [];
  /** @param {string} path */
  function makeFolder(path) {
    const first = mkdirSync(path, { recursive: true });
    if (first) undo.unshift(() => remove(first));
  }
  /** @type {(from: string, to: string) => void} */
  function move(from, to) {
    renameSync(from, to);
    undo.unshift(() => renameSync(to, from));
  }

  const finishFirst = () => {};
  for (const signal of SIGNALS) process.on(signal, finishFirst);
  let current = UNFINISHED;
  try {
    makeFolder(drafts);
    for (const { path, content, draft } of entries) {
      current = path;
      if (content !== undefined) writeDraft(draft, content, folder, path);
    }
    for (const { path, content, draft } of entries) {
      current = path;
      const named = join(folder, path);
      const file = content !== undefined && existsSync(named) ? realpathSync(named) : named; // A link stays one.
      if (existsSync(file)) move(file, `${draft}.old`);
      if (content === undefined) continue;
      makeFolder(dirname(file));
      move(draft, file);
    }
  } catch (error) {
    const failure = `Cannot write ${join(folder, current)}: ${describeFailure(error)}.`;
    throw new Error(`${failure} ${putBack(undo, folder)}`, { cause: error });
  } finally {
    for (const signal of SIGNALS) process.off(signal, finishFirst);
  }
  remove(drafts);
  for (const { path, content } of entries)
    if (content === undefined) removeEmptyFolders(folder, dirname(path));
}

/** @type {(draft: string, content: Buffer | string, folder: string, path: string) => void} */
function writeDraft(draft, content, folder, path) {
  writeFileSync(draft, content, { mode: path === '.ci/run' ? 0o755 : 0o644 });
  const old = statSync(join(folder, path), { throwIfNoEntry: false });
  if (old) chmodSync(draft, old.mode);
}

/** @type {(undo: (() => void)[], folder: string) => string} Says how that went. */
function putBack(undo, folder) {
  try {
    for (const step of undo) step();
    return 'Nothing was changed.';
  } catch (error) {
    return `Nor could that be undone (${String(error)}). ${howToPutBack(folder)}`;
  }
}

/** @param {string} folder */
export const howToPutBack = (folder) =>
  `Do not commit what is there now. To put the project back, run this in ${folder}:\n    git stash --include-untracked -- .`;

/** @type {(folder: string, path: string) => void} */
function removeEmptyFolders(folder, path) {
  const full = join(folder, path);
  if (path === '.' || !existsSync(full) || readdirSync(full).length > 0) return;
  rmdirSync(full);
  removeEmptyFolders(folder, dirname(path));
}
