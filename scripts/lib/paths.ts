// Questions about the path of a file, and where the build puts it.
import { existsSync, statSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';

/** As esbuild names a file: from the project's root, with forward slashes. */
export const projectPath = (path: string): string => relative('.', path).replaceAll(sep, '/');

/** Whether a path, with either kind of slash, is or lies in node_modules. */
export const isOfPackage = (path: string): boolean =>
  /(?<![\w.-])node_modules(?![\w.-])/.test(path);

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(`${folder}/`);

/** A source's path below out/: the same, so that relative URLs still work. Packages go to vendor/. */
export function placeInOutput(path: string): string {
  const [, inPackages] = /(?:^|\/)node_modules\/(.*)/.exec(path) ?? [];
  const foreign = inPackages ?? (/^(\.\.\/|\/|\w:)/.test(path) ? path : undefined);
  // The packager leaves out a folder called node_modules.
  return foreign === undefined
    ? path
    : `vendor/${foreign.replace(/node_modules|(?<=^|\/)\.+|:/g, '_')}`;
}

export const outputOf = (path: string): string => resolve('out', placeInOutput(path));

export const isOwnCode = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) && !isOfPackage(path);

export const pathFrom = (root: string, path: string): string =>
  relative(root, path).replaceAll(sep, '/');

export const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

export const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

export const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;

export const TYPESCRIPT = /\.[cm]?tsx?$/;

/** Files that only Vite builds. */
export const NEEDS_VITE = /\.(s[ac]ss|less|styl|stylus|vue|svelte)$/;

/** The folder of the installed package that a file is in. A nearer package.json may only give a folder's format. */
export const installedPackageOf = (file: string): string | undefined =>
  /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0];
