// Three-way merges: `base` is a file as it was made, `ours` the team's, and `theirs` the new template's.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { remove } from '../../scripts/lib/remove.js';
import { inNpmOrder } from '../manifest.js';
import { mergeAddedImports, mergeListItems, resolveConflicts } from './lists.js';
import { causeOf } from './run.js';
import { higherIfBothRaised } from './versions.js';

/** @typedef {{ content: Buffer, hasConflict: boolean }} Merged */

/** @type {(base: Buffer, ours: Buffer, theirs: Buffer, flags?: string[]) => Merged} */
export function mergeText(base, ours, theirs, flags = []) {
  const cwd = mkdtempSync(join(tmpdir(), 'merge-'));
  try {
    for (const [name, content] of Object.entries({ yours: ours, before: base, template: theirs }))
      writeFileSync(join(cwd, name), content);
    const result = spawnSync(
      'git',
      ['merge-file', '--stdout', ...flags, 'yours', 'before', 'template'],
      {
        cwd,
        maxBuffer: 2 ** 28,
      },
    );
    const { status, stdout } = result;
    // The status counts the conflicts, up to 127.
    if (status === null || status > 127)
      throw new Error(`git merge-file failed: ${causeOf(result)}\nNothing was written.`);
    return { content: stdout, hasConflict: status > 0 };
  } finally {
    remove(cwd);
  }
}

/** @type {(resolve: import('./lists.js').Resolve) => (base: Buffer, ours: Buffer, theirs: Buffer) => Merged} */
const resolvingWith =
  (resolve) =>
  (...sides) => {
    const merged = resolveConflicts(String(mergeText(...sides, ['--diff3']).content), resolve);
    return merged ? { content: Buffer.from(merged), hasConflict: false } : mergeText(...sides);
  };

export const mergeJsonText = resolvingWith(mergeListItems);
export const mergeCode = resolvingWith(mergeAddedImports);

/** The keys that say which app this is. */
const THE_TEAMS = ['name', 'productName', 'version', 'description', 'author'];

/**
 * By key. Where both sides changed one, the higher version of a package wins, and otherwise the
 * team's value stays, so that the file remains JSON.
 * @type {(base: Buffer, ours: Buffer, theirs: Buffer) => { content: Buffer, conflicts: string[] }}
 */
export function mergeManifest(...files) {
  /** @type {string[]} */
  const conflicts = [];
  /**
   * @param {unknown} value
   * @returns {value is Record<string, unknown>}
   */
  const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

  /** @type {(path: string, base: unknown, ours: unknown, theirs: unknown) => unknown} */
  function merge(path, base, ours, theirs) {
    if (
      THE_TEAMS.includes(path) ||
      isDeepStrictEqual(base, theirs) ||
      isDeepStrictEqual(ours, theirs)
    )
      return ours;
    if (isObject(ours) && isObject(theirs)) {
      const both = { ...ours, ...theirs };
      const keys = Object.keys(/ependencies$/.test(path) ? inNpmOrder(both) : both);
      const before = isObject(base) ? base : {};
      return Object.fromEntries(
        keys.map((key) => [
          key,
          merge(path ? `${path}.${key}` : key, before[key], ours[key], theirs[key]),
        ]),
      );
    }
    if (isDeepStrictEqual(base, ours)) return theirs;
    const higher = /^\w*ependencies\./.test(path) && higherIfBothRaised(base, ours, theirs);
    if (higher) return higher;
    // What the team has deleted stays deleted, and what it has changed is in use.
    if (ours !== undefined && theirs !== undefined)
      conflicts.push(
        `${path} stays ${JSON.stringify(ours)}, and the template has ${JSON.stringify(theirs)}`,
      );
    return ours;
  }

  const [base, ours, theirs] = files.map((file) => JSON.parse(String(file)));
  const merged =
    /** @type {{ dependencies?: object, devDependencies?: Record<string, string> }} */ (
      merge('', base, ours, theirs)
    );
  // A package that the team ships is not added again as a devDependency.
  for (const name of Object.keys(merged.dependencies ?? {}))
    if (!ours.devDependencies?.[name]) delete merged.devDependencies?.[name];
  return { content: Buffer.from(`${JSON.stringify(merged, null, 2)}\n`), conflicts };
}
