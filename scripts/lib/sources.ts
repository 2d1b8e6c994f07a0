// The project's files as one build sees them. Each is read once: a file that is saved in the middle
// of a build must not be one text to one step and another text to the next.
import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { memoize } from './memoize.ts';

const contents = new Map<string, Buffer>();

/** As esbuild names a file: from the project's root, with forward slashes. */
export const projectPath = (path: string): string => relative('.', path).replaceAll(sep, '/');

/** For a file or folder, with either kind of slash. */
export const isOfPackage = (path: string): boolean =>
  /(?<![\w.-])node_modules(?![\w.-])/.test(path);

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(`${folder}/`);

export function readBytes(path: string): Buffer {
  const bytes = contents.get(path) ?? readFileSync(path);
  contents.set(path, bytes);
  return bytes;
}

export const isSame = (a: Uint8Array | undefined, b: Uint8Array): boolean =>
  a === b || (a !== undefined && Buffer.compare(a, b) === 0);

export const textOf = memoize((bytes: Uint8Array) => new TextDecoder().decode(bytes));

export const readText = (path: string): string => textOf(readBytes(path));

/** For watch mode: these files are to be read again. */
export function forgetSources(isOutdated: (path: string) => boolean): void {
  for (const path of contents.keys()) if (isOutdated(path)) contents.delete(path);
}

/** A source keeps its place below out/, so that relative addresses hold. Packages go to vendor/. */
export function placeInOutput(path: string): string {
  const [, inPackages] = /(?:^|\/)node_modules\/(.*)/.exec(path) ?? [];
  const foreign = inPackages ?? (/^(\.\.\/|\/|\w:)/.test(path) ? path : undefined);
  // The packager leaves out a folder called node_modules.
  return foreign === undefined
    ? path
    : `vendor/${foreign.replace(/node_modules|(?<=^|\/)\.+|:/g, '_')}`;
}

export const outputOf = (path: string): string => resolve('out', placeInOutput(path));
