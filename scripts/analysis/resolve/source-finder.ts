import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Position } from '../../diagnostics/diagnostic.ts';
import { memoize } from '../../lib/memoize.ts';
import { originalPosition } from '../../lib/source-map.ts';
import type { Disk } from './disk.ts';

/** Returns a function that moves a position to its source, where the file has a source map. */
export function createSourceFinder(disk: Disk): <At extends Position>(at: At) => At {
  const mapOf = memoize((file) => {
    try {
      const text = disk.read(file);
      const [, url] =
        /^\/\/# sourceMappingURL=(\S+)/.exec(
          text.slice(text.lastIndexOf('//# sourceMappingURL=')),
        ) ?? [];
      const inline =
        url?.startsWith('data:') &&
        Buffer.from(url.slice(url.indexOf(',') + 1), 'base64').toString();
      const path = url && !inline ? resolve(dirname(file), decodeURIComponent(url)) : `${file}.map`;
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
    const found = originalPosition(map, at.line, at.column);
    if (!found) return at;
    const name = found.file;
    const file = name.startsWith('file:')
      ? fileURLToPath(name)
      : /^\w+:\/\//.test(name)
        ? name.replace(/^\w+:\/\/[^/]*\/(\.\/)?/, '')
        : resolve(folder, name);
    return { ...at, ...found, file };
  };
}
