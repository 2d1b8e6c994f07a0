// What the team has written itself.
import { importingPackage } from '../tools/imports.js';

/** @import { Versions } from './changes.js' */

/** The team's files that can name one in scripts/, or a package. */
export const MAY_NAME_TOOLING =
  /^(?!.*(^|\/)(node_modules\/|package-lock\.json$|pnpm-lock\.yaml$)).*(\.([cm]?[jt]sx?|jsonc?|ya?ml|sh)|\.ci\/run)$/;

/** @type {(versions: Pick<Versions, 'before' | 'yours'>) => string[]} The team's own among them. */
export const changedFiles = ({ before, yours }) =>
  [...yours].filter(([path, ours]) => !before.get(path)?.equals(ours)).map(([path]) => path);

/**
 * The lines that the team's files will still have after the merge, and that the template did not write.
 * @param {Versions} versions
 */
export function ownLinesOf(versions) {
  const { before, yours, after } = versions;
  return changedFiles(versions)
    .filter((path) => MAY_NAME_TOOLING.test(path))
    .flatMap((path) => {
      const inherited = new Set(after.has(path) ? String(before.get(path)).split('\n') : []);
      return importingPackage(path, String(yours.get(path)))
        .split('\n')
        .filter((line) => !inherited.has(line) && !/^\s*(\/\/|\/?\*|#)/.test(line))
        .map((line) => ({ path, line: line.replace(/ \/\/ .*/, '') }));
    });
}
