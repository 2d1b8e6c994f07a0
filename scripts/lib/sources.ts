// The project's files as one build sees them. Each is read once: a file that is saved in the middle
// of a build must not be one text to one step and another text to the next.
import { readFileSync } from 'node:fs';
import { memoize } from './memoize.ts';

const contents = new Map<string, Buffer>();

export function readBytes(path: string): Buffer {
  const bytes = contents.get(path) ?? readFileSync(path);
  contents.set(path, bytes);
  return bytes;
}

export const isSame = (a: Uint8Array | undefined, b: Uint8Array): boolean =>
  a === b || (a !== undefined && Buffer.compare(a, b) === 0);

export const textOf = memoize((bytes: Uint8Array) =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    .toString()
    .replace(/^\ufeff/, ''),
);

export const readText = (path: string): string => textOf(readBytes(path));

/** For watch mode: these files are to be read again. */
export function forgetSources(isOutdated: (path: string) => boolean): void {
  for (const path of contents.keys()) if (isOutdated(path)) contents.delete(path);
}

/** Contents by absolute path. */
export type Files = Map<string, Uint8Array>;
