import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join, sep } from 'node:path';
import { memoize } from '../../lib/memoize.ts';
import { UserError } from '../../lib/user-error.ts';
import { type Disk, realDisk } from './disk.ts';

interface Entry {
  files?: Record<string, Entry>;
  link?: string;
  unpacked?: boolean;
  size?: number;
  offset?: string;
}

/** The archive as a folder, as Electron sees it. @electron/asar would not notice one that is cut short. */
export function asarDisk(archive: string): Disk {
  const { start, entries } = readIndex(archive);
  const outside = realDisk();
  const isInside = (path: string): boolean => (path + sep).startsWith(archive + sep);
  const unpacked = (path: string): string => `${archive}.unpacked${path.slice(archive.length)}`;

  function realPath(path: string, links = 0): string {
    if (!isInside(path)) return outside.realPath(path);
    let found = archive;
    for (const name of path.slice(archive.length).split(sep)) {
      found = join(found, name);
      const link = entries.get(found)?.link;
      if (link && links < 20) found = realPath(join(archive, link), links + 1);
    }
    return found;
  }

  const real = memoize(realPath);
  return {
    realPath: real,
    list: (path) =>
      isInside(path)
        ? Object.keys(entries.get(real(path))?.files ?? {})
        : (outside.list?.(path) ?? []),
    sizeOf: (path) =>
      (isInside(path) ? entries.get(real(path))?.size : outside.sizeOf?.(path)) ?? 0,
    kindOf(path) {
      if (!isInside(path)) return outside.kindOf(path);
      const entry = entries.get(real(path));
      if (entry?.files) return 'folder';
      // An archive that was copied by itself has lost its unpacked files, and the app has not.
      const canTell = entry?.unpacked && outside.kindOf(`${archive}.unpacked`);
      return canTell ? outside.kindOf(unpacked(real(path))) : entry && 'file';
    },
    read: memoize((path) => {
      if (!isInside(path)) return outside.read(path);
      const entry = entries.get(real(path));
      if (!entry?.unpacked)
        return readAt(archive, start + Number(entry?.offset), entry?.size ?? 0)
          .bytes.toString()
          .replace(/^\ufeff/, '');
      return outside.read(unpacked(real(path)));
    }),
  };
}

function readIndex(archive: string): { start: number; entries: Map<string, Entry> } {
  const entries = new Map<string, Entry>();
  try {
    const { bytes: head, total } = readAt(archive, 0, 16);
    const start = 8 + head.readUInt32LE(4);
    const length = head.readUInt32LE(12);
    if (head.readUInt32LE(0) !== 4 || 16 + length > total) throw new Error('it has no index');
    entries.set(archive, JSON.parse(readAt(archive, 16, length).bytes.toString()) as Entry);
    for (const [path, { files = {}, offset, size = 0 }] of entries) {
      if (offset && start + Number(offset) + size > total) throw new Error('it is cut short');
      for (const [name, entry] of Object.entries(files))
        if (!/^\.{0,2}$/.test(name)) entries.set(join(path, name), entry);
    }
    return { start, entries };
  } catch (error) {
    throw new UserError(`${archive} is damaged, or is no asar: ${(error as Error).message}.`);
  }
}

function readAt(file: string, position: number, length: number): { bytes: Buffer; total: number } {
  const handle = openSync(file, 'r');
  try {
    const bytes = Buffer.alloc(length);
    readSync(handle, bytes, 0, length, position);
    return { bytes, total: fstatSync(handle).size };
  } finally {
    closeSync(handle);
  }
}
