// Whether a project can take the tooling as a package, and what that means for the team's own files.
import { posix } from 'node:path';
import { importingPackage, importingScripts } from '../tools/imports.js';
import { isToolsTarball, TOOLS, TOOLS_PACKAGES } from '../tools/package.js';
import { parseJson } from './project.js';

/** @import { Versions } from './changes.js' */

/** The team's files that can name one in scripts/, or a package. */
export const MAY_NAME_TOOLING =
  /^(?!.*(^|\/)(node_modules\/|package-lock\.json$|pnpm-lock\.yaml$)).*(\.([cm]?[jt]sx?|jsonc?|ya?ml|sh)|\.ci\/run)$/;

/** @param {Map<string, Buffer>} files */
export const hasToolingSource = (files) => files.has('scripts/build.ts');

/** @type {(versions: Pick<Versions, 'before' | 'yours'>) => string[]} The team's own among them. */
export const changedFiles = ({ before, yours }) =>
  [...yours].filter(([path, ours]) => !before.get(path)?.equals(ours)).map(([path]) => path);

/** @type {(versions: Pick<Versions, 'before' | 'yours'>) => boolean} */
export const hasOwnScripts = ({ before, yours }) =>
  before.has('scripts/tsconfig.json') &&
  [...yours.keys()].some((path) => /^scripts\/.*\.ts$/.test(path) && !before.has(path));

/**
 * The lines that the team's files will still have after the merge, and that the template did not write.
 * @param {Versions} versions
 */
function ownLinesOf(versions) {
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
 * Points the team's files to where the tooling is after the upgrade. Returns those that this changes.
 * @param {Versions} versions
 */
export function redirectImports(versions) {
  const { before, yours, after } = versions;
  /** @type {(path: string, text: string) => string} */
  function redirect(path, text) {
    if (path.endsWith('/tsconfig.json')) return text.replace(OLD_INCLUDE, '');
    if (hasToolingSource(before) === hasToolingSource(after)) return text;
    return (hasToolingSource(after) ? importingScripts : importingPackage)(path, text);
  }
  return changedFiles(versions).filter((path) => {
    const ours = String(yours.get(path));
    if (redirect(path, ours) === ours) return false;
    // In the file as it was made too, or a line beside one of the team's would be a conflict.
    for (const side of [yours, before])
      if (side.has(path)) side.set(path, Buffer.from(redirect(path, String(side.get(path)))));
    return true;
  });
}

/** @type {(side: Map<string, Buffer>, change: (packages: Record<string, string>) => void) => void} */
function editDevDependencies(side, change) {
  const manifest = parseJson('package.json', side.get('package.json'));
  const was = JSON.stringify(manifest);
  change(manifest.devDependencies ?? {});
  if (JSON.stringify(manifest) !== was)
    side.set('package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
}

/** @param {Map<string, Buffer>} side */
const devDependenciesOf = (side) =>
  parseJson('package.json', side.get('package.json')).devDependencies ?? {};

/**
 * The tooling's packages go behind it, also if they were raised, unless the team's own code uses them.
 * Returns what there is to say about that.
 * @param {Versions} versions
 */
export function handOverPackages(versions) {
  const { before, yours, after } = versions;
  if (!hasToolingSource(before) || hasToolingSource(after)) return [];
  const lines = ownLinesOf(versions);
  const [made, now] = [devDependenciesOf(before), devDependenciesOf(yours)];
  /** @param {string} name */
  function isUsed(name) {
    const imported = new RegExp(`["'\`]${name.replace('@types/', '')}["'\`/]`);
    const asCommand = new RegExp(`: "(.*\\s)?${name}[\\s"]`);
    return lines.some(({ path, line }) =>
      (path === 'package.json' ? asCommand : imported).test(line),
    );
  }
  const listed = TOOLS_PACKAGES.filter((name) => made[name] && now[name]);
  const raised = listed.filter((name) => !isUsed(name) && now[name] !== made[name]);
  editDevDependencies(before, (packages) => {
    for (const name of listed.filter(isUsed)) delete packages[name]; // As if the team had added it.
    for (const name of raised) packages[name] = now[name] ?? '';
  });
  return raised.map((name) => `${name} ${now[name]} goes: ${TOOLS} brings its own version.`);
}

/**
 * A project that installs the package from a registry goes on doing so. Any other needs the tarball,
 * also if it has lost the last one. Returns what there is to say about that.
 * @param {Versions} versions
 */
export function chooseTarball({ before, yours, after }) {
  const source = devDependenciesOf(yours)[TOOLS];
  const isPublished = source && !source.startsWith('file:');
  const [old, next] = [before, after].map((side) => [...side.keys()].find(isToolsTarball));
  if (old && !yours.has(old)) before.delete(old);
  if (!isPublished || !next) return [];
  for (const side of [before, after])
    editDevDependencies(side, (packages) => void (packages[TOOLS] = source));
  after.delete(next);
  return old === next
    ? []
    : [`${TOOLS} stays at ${source}. Install the copy that has this template's version.`];
}
