// The project as it would be, in memory.
import { readFileSync } from 'node:fs';
import { isFile } from '../lib/paths.ts';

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
  const written = new Map<string, string>();
  return {
    read(path) {
      const text = written.get(path) ?? onDisk(path);
      return text && normalized(text);
    },
    write: (path, text) => void written.set(path, text),
    changes: () =>
      [...written]
        .map(([path, text]) => {
          const before = onDisk(path);
          return { path, before, after: encodedLike(before ?? '', text) };
        })
        .filter(({ before, after }) => before !== after)
        .sort((a, b) => a.path.localeCompare(b.path, 'en')),
  };
}
