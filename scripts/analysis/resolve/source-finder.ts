import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Disk, remembering } from './disk.ts';
import type { Position } from '../../diagnostics/diagnostic.ts';

/** Returns a function that moves a position to its source, where the file has a source map. */
export function createSourceFinder(disk: Disk): <At extends Position>(at: At) => At {
  const mapOf = remembering((file) => {
    try {
      const text = disk.read(file);
      const [, address] =
        /^\/\/# sourceMappingURL=(\S+)/.exec(
          text.slice(text.lastIndexOf('//# sourceMappingURL=')),
        ) ?? [];
      const inline =
        address?.startsWith('data:') &&
        Buffer.from(address.slice(address.indexOf(',') + 1), 'base64').toString();
      const path =
        address && !inline ? resolve(dirname(file), decodeURIComponent(address)) : `${file}.map`;
      const payload = JSON.parse(inline || disk.read(path)) as SourceMapPayload;
      return {
        map: new SourceMap(payload),
        folder: resolve(dirname(path), payload.sourceRoot ?? ''),
      };
    } catch {
      return undefined; // None, or one that was not shipped.
    }
  });
  return (at) => {
    const { map, folder = '' } = mapOf(at.file) ?? {};
    const entry = map?.findEntry(at.line - 1, at.column - 1);
    // The nearest entry may be on an earlier line, if this one is the bundler's own.
    if (
      !entry ||
      !('originalSource' in entry) ||
      !entry.originalSource ||
      entry.generatedLine !== at.line - 1
    )
      return at;
    const name = entry.originalSource;
    const file = name.startsWith('file:')
      ? fileURLToPath(name)
      : /^\w+:\/\//.test(name)
        ? name.replace(/^\w+:\/\/[^/]*\/(\.\/)?/, '')
        : resolve(folder, name);
    return { ...at, file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  };
}
