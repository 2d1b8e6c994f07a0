// The index of a package such as lodash-es re-exports hundreds of files, and Node would load them
// all at each start. Where the package says that none has a side effect, a short index does instead.
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { Locator } from '../analysis/project/locator.ts';
import { exportsOf, lex } from '../analysis/resolve/exports.ts';
import { readText } from '../lib/sources.ts';

/** The code of each short index, by its path, which lies beside the real one. */
export const shortIndexes = new Map<string, string>();

/** The names of `import { a, b as c } from …`. Undefined for any other form. */
export function namesImportedBy(statement: string): string[] | undefined {
  const [isNamed, list = ''] = /^import\s*(?:\{([\w$,\s]*)\}\s*from\s*)?["']/.exec(statement) ?? [];
  return isNamed ? (list.match(/(?<=^\s*|,\s*)[\w$]+/g) ?? []) : undefined;
}

/** What to import in place of `file`, for these names. */
export function shortIndexOf(file: string, statement: string, { disk, resolver }: Locator): string {
  if (!/node_modules\/.*\.m?js$/.test(file) || resolver.formatOf(resolve(file)) !== 'module')
    return file;
  const names = namesImportedBy(statement);
  if (!names?.length || resolver.scopeOf(resolve(file)).manifest.sideEffects !== false) return file;
  const [, exports, isOnlyReExports] = lex(readText(file));
  if (!isOnlyReExports) return file;

  const has = (from: string, name: string): boolean => {
    const other = resolver.resolve(from, resolve(file), 'import').file;
    return Boolean(other && exportsOf(other, disk, resolver)?.has(name));
  };
  const lines = [...new Set(names)].map((name) => {
    const own = exports.find((one) => one.type !== 'reexport-all' && one.name === name);
    if (own)
      return (
        own.type === 'reexport' &&
        own.importName &&
        `export { ${own.importName} as ${name} } from ${JSON.stringify(own.from)};`
      );
    const star = exports.find((one) => one.type === 'reexport-all' && has(one.from, name));
    return star && 'from' in star && `export { ${name} } from ${JSON.stringify(star.from)};`;
  });
  if (!lines.every(Boolean)) return file;
  const code = `${lines.join('\n')}\n`;
  const path = file.replace(
    /\.m?js$/,
    `.${createHash('sha256').update(code).digest('hex').slice(0, 8)}$&`,
  );
  shortIndexes.set(path, code);
  return path;
}
