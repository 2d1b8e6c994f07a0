// Whether a project can take the tooling as a package, and what that means for the team's own files.
import { posix } from 'node:path';
import { CODE, importingPackage, importingScripts } from '../tools/imports.js';
import { createExportFollower } from './moved-exports.js';
import { changedFiles, ownLinesOf } from './own-code.js';

/** @import { Versions } from './changes.js' */

/** @param {Map<string, Buffer>} files */
export const hasToolingSource = (files) => files.has('scripts/build.ts');

/** @type {(versions: Pick<Versions, 'before' | 'yours'>) => boolean} */
export const hasOwnScripts = ({ before, yours }) =>
  before.has('scripts/tsconfig.json') &&
  [...yours.keys()].some((path) => /^scripts\/.*\.ts$/.test(path) && !before.has(path));

/**
 * Why the project needs its scripts/ as source, if it does.
 * @param {Versions} versions `after` is the project with the package.
 */
export function reasonsToKeepScripts(versions) {
  const { before, yours, after } = versions;
  if (!hasToolingSource(before)) return [];
  const changed = changedFiles(versions).filter(
    (path) => path.startsWith('scripts/') && before.has(path),
  );
  if (changed.length > 0) return changed.map((path) => `you have changed ${path}`);

  /** @param {string} path An import may leave the ending out, or write .js for .ts. */
  const stemOf = (path) => path.replace(/\.[jt]s$/, '');
  const leaving = new Map(
    [...before.keys()]
      .filter((path) => path.startsWith('scripts/') && !after.has(path))
      .map((path) => [stemOf(path), path]),
  );
  /** @param {string} path */
  function importsTooling(path) {
    const text = String(yours.get(path));
    return importingPackage(path, text) !== text;
  }
  const reasons = ownLinesOf(versions).flatMap(({ path, line }) =>
    pathsNamedIn(line, path).flatMap((named) => {
      const file = leaving.get(stemOf(named));
      if (file) return [`${path} uses ${file} in a way that the package does not offer`];
      const isForNodeAlone = /\bnode\s/.test(line) && !/tsx|run\.js/.test(line);
      return isForNodeAlone && importsTooling(named)
        ? [
            `${path} starts ${named} with Node alone, which loads no TypeScript from a package. Use \`node scripts/run.js <name>\``,
          ]
        : [];
    }),
  );
  return [...new Set(reasons)];
}

/** @type {(line: string, file: string) => string[]} As seen from the file, or from the project's root. */
const pathsNamedIn = (line, file) =>
  (line.match(/[\w./-]+/g) ?? []).flatMap((word) => [
    ...(word.startsWith('.') ? [posix.join(posix.dirname(file), word)] : []),
    ...(/^(\.?\/)?scripts\//.test(word) ? [word.replace(/^\.?\//, '')] : []),
  ]);

/** In the tsconfigs of main and the renderer up to 0.2.0, on the line below a team's aliases. */
const OLD_INCLUDE = /,\s*"\.\.\/scripts\/dev\/in-(main|page)"/;

/**
 * Points the team's files to where the tooling is after the upgrade. Returns those that this changes,
 * and a note for each import that has no successor.
 * @param {Versions} versions
 */
export function redirectImports(versions) {
  const { before, yours, after } = versions;
  const followExports = createExportFollower(new Map(before), after);
  const keepsSource = hasToolingSource(before) && hasToolingSource(after);
  /** @type {(path: string, text: string) => string} */
  function redirect(path, text) {
    if (path.endsWith('/tsconfig.json')) return text.replace(OLD_INCLUDE, '');
    if (keepsSource) return CODE.test(path) ? followExports(path, text).text : text;
    if (hasToolingSource(before) === hasToolingSource(after)) return text;
    return (hasToolingSource(after) ? importingScripts : importingPackage)(path, text);
  }
  // The merge brings the template's own files their new imports.
  const ownCode = changedFiles(versions).filter(
    (path) => keepsSource && CODE.test(path) && !before.has(path),
  );
  const notes = ownCode.flatMap((path) =>
    followExports(path, String(yours.get(path))).gone.map(
      (what) => `${path} imports ${what}, which the tooling no longer has.`,
    ),
  );
  const paths = changedFiles(versions).filter((path) => {
    const ours = String(yours.get(path));
    if (redirect(path, ours) === ours) return false;
    // In the file as it was made too, or a line beside one of the team's would be a conflict.
    for (const side of [yours, before])
      if (side.has(path)) side.set(path, Buffer.from(redirect(path, String(side.get(path)))));
    return true;
  });
  return { paths, notes };
}
