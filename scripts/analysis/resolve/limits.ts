// How large and how deep a file of an app may be. docs/checker.md states these.
import { getHeapStatistics } from 'node:v8';
import { parseShipped } from '../ast/parse.ts';
import type { Source } from '../ast/source.ts';
import type { Disk } from './disk.ts';

export const MAX_MEGABYTES = 50;
export const MAX_NESTING = 5000;
/** The heap that the densest code's syntax tree takes for each punctuation mark (see IS_MARK). */
const BYTES_PER_MARK = 330;

export class BeyondLimit extends Error {}

export function sizeObstacleIn(file: string, disk: Disk): string | undefined {
  const megabytes = (disk.sizeOf?.(file) ?? 0) / 1e6;
  return megabytes > MAX_MEGABYTES
    ? `it has ${Math.ceil(megabytes)} MB, and the limit is ${MAX_MEGABYTES} MB`
    : undefined;
}

export function parseWithinLimits(file: string, disk: Disk): Source {
  const tooLarge = sizeObstacleIn(file, disk);
  if (tooLarge) throw new BeyondLimit(tooLarge);
  const text = disk.read(file);
  if (text.length > 1e6) assertRoomFor(text);
  try {
    return parseShipped(file, text, MAX_NESTING);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new BeyondLimit(
      `its code nests too deeply, and the limit is ${MAX_NESTING.toLocaleString('en')} levels`,
    );
  }
}

function assertRoomFor(text: string): void {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  if (marksIn(text) * BYTES_PER_MARK < limit - used) return;
  throw new BeyondLimit(
    `it would not fit in the limit of ${Math.round(limit / 2 ** 20)} MB of memory, which NODE_OPTIONS=--max-old-space-size raises`,
  );
}

const IS_MARK = new Uint8Array(128).map((_, code) =>
  Number('([{,;.=+-*/!?:<>&|`\n'.includes(String.fromCharCode(code))),
);

function marksIn(text: string): number {
  let marks = 0;
  for (let at = 0; at < text.length; at++) marks += IS_MARK[text.charCodeAt(at)] ?? 0;
  return marks;
}
