// Node 20 cannot load TypeScript, no Node loads it from a package, and a loader such as tsx takes
// longer to start than the app takes to build. So a command is bundled once, and that bundle is
// used for as long as the files that went into it stay the same.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The folder of the tooling's source, in a project or in its package. */
export const TOOLING = fileURLToPath(new URL('..', import.meta.url));

/** Every build needs these, and Node takes longer to load their files than to load a larger bundle. */
const INLINED = /^(parse5|entities)(\/|$)/;

/** @typedef {Record<string, string>} Stamps What tells that a file has changed, by its path. */

/** @param {string} file */
function isTooling(file) {
  const path = relative(TOOLING, file);
  return !path.startsWith('..') && !isAbsolute(path);
}

/** @param {string} file */
function stampOf(file) {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.size} ${stats?.mtimeMs}`;
}

/**
 * @param {string} entry
 * @param {string} cacheFolder
 */
export async function importTypeScript(entry, cacheFolder) {
  const id = createHash('sha256').update(entry).digest('hex').slice(0, 8);
  const file = join(cacheFolder, `${basename(entry, '.ts')}-${id}.mjs`);
  // A team's own script may depend on more than its imports show, such as on an alias.
  if (!isTooling(entry) || !isFresh(file)) {
    const { code, stamps } = await bundle(entry);
    try {
      mkdirSync(cacheFolder, { recursive: true });
      writeFileSync(`${file}.${process.pid}`, `${code}//${JSON.stringify(stamps)}`);
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // The folder is read-only, or another command has this file open.
      const named = Buffer.from(`${code}//# sourceURL=${basename(entry)}`);
      return import(`data:text/javascript;base64,${named.toString('base64')}`);
    }
  }
  return import(pathToFileURL(file).href); // Not the path itself (rule import-path).
}

/** @param {string} file A bundle, whose last line has its stamps. */
function isFresh(file) {
  try {
    const text = readFileSync(file, 'utf8');
    /** @type {Stamps} */
    const stamps = JSON.parse(text.slice(text.lastIndexOf('\n//') + '\n//'.length));
    return Object.entries(stamps).every(([path, stamp]) => stampOf(path) === stamp);
  } catch {
    return false; // There is none yet, or it is damaged.
  }
}

/** @param {string} entry */
async function bundle(entry) {
  /** @type {typeof import('esbuild')} `require` spares Node a scan of it for named exports. */
  const esbuild = createRequire(import.meta.url)('esbuild');
  /** @type {Stamps} */
  const stamps = {};
  /** @param {string} file Before it is read, so that a save in between shows next time. */
  const stamp = (file) => void (stamps[file] = stampOf(file));
  stamp(fileURLToPath(import.meta.url));

  const { outputFiles } = await esbuild.build({
    entryPoints: [resolve(entry)],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
    plugins: [keepInPlace(stamp)],
  });
  return { code: outputFiles[0]?.text ?? '', stamps };
}

/**
 * The bundle lies elsewhere than the tooling, from where pnpm would not show it the same packages.
 * @param {(file: string) => void} onUsed
 * @returns {import('esbuild').Plugin}
 */
function keepInPlace(onUsed) {
  return {
    name: 'keep-in-place',
    setup(build) {
      build.onResolve({ filter: /^[^.#]/ }, ({ path, importer }) => {
        if (INLINED.test(path)) return { path: createRequire(importer).resolve(path) };
        const isOurPackage = path.startsWith('electron-esm-tools/');
        const file = importer && (isOurPackage || isTooling(importer)) && installedFileOf(path);
        if (!file) return undefined;
        onUsed(file);
        return isOurPackage ? { path: file } : { path: pathToFileURL(file).href, external: true };
      });
      build.onLoad({ filter: /./ }, ({ path }) => {
        onUsed(path);
        if (relative(TOOLING, path) !== join('lib', 'own.ts')) return undefined;
        const url = JSON.stringify(pathToFileURL(path).href);
        const contents = readFileSync(path, 'utf8').replaceAll('import.meta.url', () => url);
        return { contents, loader: 'ts' };
      });
    },
  };
}

/** @param {string} specifier */
function installedFileOf(specifier) {
  try {
    const file = fileURLToPath(import.meta.resolve(specifier));
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined; // One of Node's own modules, an alias, or a package that is not installed.
  }
}
