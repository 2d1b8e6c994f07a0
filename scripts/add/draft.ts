// The project as it would be, in memory.
import { readFileSync } from 'node:fs';
import { memoize } from '../lib/memoize.ts';
import { isFile } from '../lib/paths.ts';
import { UserError } from '../lib/user-error.ts';
import { writeFiles } from '../lib/write.js';

export interface Change {
  path: string;
  /** Undefined for a new file. */
  before?: string;
  after: string;
}

export interface Draft {
  /** With no byte-order mark and with Unix line endings. `changes` puts the file's own back. */
  read: (path: string) => string | undefined;
  write: (path: string, text: string) => void;
  changes: () => Change[];
  /** Writes all changes to the disk, or none. */
  save: () => void;
}

const BYTE_ORDER_MARK = '\ufeff';

const onDisk = (path: string): string | undefined =>
  isFile(path) ? readFileSync(path, 'utf8') : undefined;

/** A file with mixed line endings keeps each. */
const isWindowsText = (text: string): boolean => text.includes('\r\n') && !/(?<!\r)\n/.test(text);

export function normalized(text: string): string {
  const bare = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  return isWindowsText(bare) ? bare.replaceAll('\r\n', '\n') : bare;
}

function encodedLike(original: string, text: string): string {
  const mark = original.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return mark + (isWindowsText(original) ? text.replace(/\r?\n/g, '\r\n') : text);
}

export function createDraft(): Draft {
  const original = memoize(onDisk);
  const written = new Map<string, string>();
  const changes = (): Change[] =>
    [...written]
      .map(([path, text]) => ({
        path,
        before: original(path),
        after: encodedLike(original(path) ?? '', text),
      }))
      .filter(({ before, after }) => before !== after)
      .sort((a, b) => a.path.localeCompare(b.path, 'en'));

  function read(path: string): string | undefined {
    const text = written.get(path) ?? original(path);
    return text && normalized(text);
  }

  function save(): void {
    const stale = changes().find(({ path, before }) => onDisk(path) !== before);
    if (stale)
      throw new UserError(`${stale.path} was saved meanwhile, so nothing was changed. Try again.`);
    writeFiles(
      '.',
      changes().map(({ path, after }) => [path, after]),
    );
  }
  return { read, write: (path, text) => void written.set(path, text), changes, save };
}
