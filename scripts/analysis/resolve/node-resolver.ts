// Node's resolution for `import` and `require`, on any Disk. Node's own sees only real folders.
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  type PathConditions,
  type PathConditionsMap,
  resolveExports,
  resolveImports,
} from 'resolve-pkg-maps';
import { memoize } from '../../lib/memoize.ts';
import { packageNameOf } from '../../lib/package-name.ts';
import { isNodeModule, isRelative } from '../runtime/specifiers.ts';
import type { Disk } from './disk.ts';

export type Loader = 'import' | 'require';

export interface PackageJson {
  name?: string;
  main?: string;
  type?: string;
  exports?: PathConditions;
  imports?: PathConditionsMap;
  [field: string]: unknown;
}

/** Why Node finds no file. */
export type Failure =
  | { kind: 'no-file'; isInPackage: boolean }
  /** `exact` is the specifier with the extension or the index file that `require` would add. */
  | { kind: 'no-extension'; exact: string }
  | { kind: 'not-exported'; loader: Loader }
  | { kind: 'no-package'; name: string };

/** With neither a file nor a failure, the specifier names one of Node's built-in modules. */
export interface Resolved {
  file?: string;
  /** Its specifier is the last one tried, which differs for an alias such as `#db`. */
  failure?: Failure & { specifier: string };
  /** With a failure: the path that was tried, and the file that `require` would find for it. */
  tried?: string;
  meant?: string;
}

export interface Resolver {
  resolve: (specifier: string, from: string, loader: Loader) => Resolved;
  /** The package that a file belongs to. */
  scopeOf: (file: string) => { folder: string; manifest: PackageJson };
  /** Where a package is installed, as seen from a folder. */
  folderOfPackage: (name: string, from: string) => string | undefined;
  /** A file's format by its extension and package.json. Node may detect an `untyped` one's by syntax. */
  formatOf: (file: string) => 'module' | 'commonjs' | 'untyped' | 'other';
}

/** `conditions` are those that count in a package's `exports`, besides the loader's own. */
export function createResolver(disk: Disk, conditions = ['node', 'node-addons']): Resolver {
  const isFile = (path: string): boolean => disk.kindOf(path) === 'file';
  const manifestIn = memoize((folder): PackageJson | undefined => {
    const file = join(folder, 'package.json');
    try {
      return isFile(file) ? (JSON.parse(disk.read(file)) as PackageJson) : undefined;
    } catch {
      return {};
    }
  });
  const scopeOfFolder: Resolver['scopeOf'] = memoize((folder) => {
    const manifest = manifestIn(folder);
    const isTop = folder === dirname(folder) || basename(folder) === 'node_modules';
    return manifest || isTop
      ? { folder, manifest: manifest ?? {} }
      : scopeOfFolder(dirname(folder));
  });
  const scopeOf: Resolver['scopeOf'] = (file) => scopeOfFolder(dirname(file));

  /** Resolves a path as `require` does: with extensions tried, and then as a folder. */
  function guess(folder: string): string | undefined {
    const withExtensions = (stem: string): string[] =>
      ['', '.js', '.json', '.node'].map((end) => stem + end);
    const { main } = manifestIn(folder) ?? {};
    const stems = typeof main === 'string' ? [join(folder, main), join(folder, main, 'index')] : [];
    return [folder, ...stems, join(folder, 'index')].flatMap(withExtensions).find(isFile);
  }

  function fromPath(
    path: string,
    specifier: string,
    loader: Loader,
    isInPackage: boolean,
  ): Resolved {
    if (isFile(path)) return { file: disk.realPath(path) };
    const file = guess(path);
    if (file && loader === 'require') return { file: disk.realPath(file) };
    if (!file) return { tried: path, failure: { kind: 'no-file', specifier, isInPackage } };
    const exact =
      specifier.replace(/\/$/, '') + file.slice(resolve(path).length).replaceAll('\\', '/');
    return { meant: disk.realPath(file), failure: { kind: 'no-extension', specifier, exact } };
  }

  function fromMap(
    targets: () => string[],
    folder: string,
    specifier: string,
    loader: Loader,
  ): Resolved {
    let target;
    try {
      [target] = targets();
    } catch {
      return { failure: { kind: 'not-exported', specifier, loader } };
    }
    if (target && !isRelative(target))
      return resolveFrom(target, join(folder, 'package.json'), loader);
    return fromPath(join(folder, target ?? ''), specifier, 'import', true);
  }

  function fromPackage(specifier: string, from: string, loader: Loader): Resolved {
    const name = packageNameOf(specifier);
    const subpath = specifier.slice(name.length + 1);
    const inFolder = (folder: string): Resolved => {
      const { exports } = manifestIn(folder) ?? {};
      if (exports)
        return fromMap(
          () => resolveExports(exports, subpath, [loader, ...conditions]),
          folder,
          specifier,
          loader,
        );
      return fromPath(join(folder, subpath), specifier, subpath ? loader : 'require', true);
    };
    const own = scopeOf(from);
    if (own.manifest.name === name && own.manifest.exports) return inFolder(own.folder);
    let nearest;
    for (let folder = dirname(from); ; folder = dirname(folder)) {
      const path = join(folder, 'node_modules', name);
      const found =
        (disk.kindOf(path) || (loader === 'require' && isFile(`${path}.js`))) && inFolder(path);
      if (found && (found.file || loader === 'import')) return found;
      nearest ||= found;
      if (folder === dirname(folder)) break;
    }
    return nearest || { failure: { kind: 'no-package', specifier, name } };
  }

  function resolveFrom(specifier: string, from: string, loader: Loader): Resolved {
    if (isNodeModule(specifier) || specifier.startsWith('data:')) return {};
    if (specifier.startsWith('#')) {
      const { folder, manifest } = scopeOf(from);
      return fromMap(
        () => resolveImports(manifest.imports ?? {}, specifier, [loader, ...conditions]),
        folder,
        specifier,
        loader,
      );
    }
    const isUrl =
      loader === 'import' && !isAbsolute(specifier) && /^file:|^\.\.?\/.*[%?#]/.test(specifier);
    if (!isUrl && !isRelative(specifier) && !isAbsolute(specifier))
      return fromPackage(specifier, from, loader);
    return fromPath(
      isUrl ? pathOfUrl(specifier, from) : resolve(dirname(from), specifier),
      specifier,
      loader,
      false,
    );
  }

  function folderOfPackage(name: string, from: string): string | undefined {
    const folder = join(from, 'node_modules', name);
    if (disk.kindOf(folder)) return disk.realPath(folder);
    return from === dirname(from) ? undefined : folderOfPackage(name, dirname(from));
  }

  function formatOf(file: string): ReturnType<Resolver['formatOf']> {
    const extension = extname(file);
    if (extension === '.mjs') return 'module';
    if (extension === '.cjs') return 'commonjs';
    if (extension !== '.js' && extension !== '') return 'other';
    const { type } = scopeOf(file).manifest;
    // `require` loads a file with no extension as CommonJS in any package, so its syntax decides.
    if (
      extension === '' &&
      type === 'module' &&
      isFile(file) &&
      !/^(import|export)\b/m.test(disk.read(file))
    )
      return 'commonjs';
    return type === 'module' || type === 'commonjs' ? type : 'untyped';
  }

  return { resolve: resolveFrom, scopeOf, folderOfPackage, formatOf };
}

function pathOfUrl(specifier: string, from: string): string {
  try {
    return fileURLToPath(new URL(specifier, pathToFileURL(from)));
  } catch {
    return resolve(dirname(from), specifier);
  }
}
