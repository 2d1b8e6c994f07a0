// The project's files as one build sees them. Each is read once: a file that is saved in the middle
// of a build must not be one text to one step and another text to the next.
import { readFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';

const contents = new Map<string, Buffer>();

/** As esbuild names a file: from the project's root, with forward slashes. */
export const projectPath = (path: string): string => relative('.', path).replaceAll(sep, '/');

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(`${folder}/`);

export function readBytes(path: string): Buffer {
  const bytes = contents.get(path) ?? readFileSync(path);
  contents.set(path, bytes);
  return bytes;
}

export const readText = (path: string): string =>
  readBytes(path)
    .toString()
    .replace(/^\ufeff/, '');

/** For watch mode: these files and folders, or all, are to be read again. */
export function forgetSources(saved?: string[]): void {
  for (const path of contents.keys())
    if (saved?.some((one) => isWithin(path, one)) ?? true) contents.delete(path);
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
