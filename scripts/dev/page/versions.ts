// A page's version is a hash of its sources, so a patch and the full build after it have the same.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { encodePath, servedAt } from '../../analysis/project/page.ts';
import { memoize } from '../../lib/memoize.ts';
import { ORIGIN } from '../../lib/shell.ts';
import type { Files } from '../../lib/sources.ts';

/** A stylesheet is swapped by itself, unless a script takes class names from it. */
export const isCode = (path: string): boolean => !/(?<!\.module)\.css$/.test(path);

export function versionOf(settings: string, sources: Map<string, Buffer>): number {
  const hash = createHash('sha1').update(settings);
  for (const [path, bytes] of sources) if (isCode(path)) hash.update(digestOf(bytes)).update(path);
  return hash.digest().readUInt32BE();
}

const digestOf = memoize((bytes: Buffer) => createHash('sha1').update(bytes).digest());

/**
 * A page runs code of several builds at once. So each script has its version in the URL that stacks
 * show, and a source map of that name.
 */
export function versioned(
  files: Files,
  script: string,
  url: string,
  version: number,
  to = script,
): Files {
  const code = Buffer.from(files.get(script) ?? []);
  const end = `//# sourceURL=${ORIGIN}${encodePath(url)}\n//# sourceMappingURL=${encodeURIComponent(basename(url))}.map\n`;
  const parts = [
    Buffer.from(`devModules.version = ${version}; `),
    code.subarray(0, code.lastIndexOf('//# sourceMappingURL=')),
    Buffer.from(end),
  ];
  return new Map([
    [to, Buffer.concat(parts)],
    [servedAt(`${url}.map`), files.get(`${script}.map`) ?? Buffer.of()],
  ]);
}
