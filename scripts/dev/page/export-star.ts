// A build leaves out the unused modules behind an `export *`, if their package says that they have
// no side effects. Behind a `require`, esbuild does so only for exports that are listed by name.
import type { Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createLocator } from '../../analysis/project/locator.ts';
import { lex } from '../../analysis/resolve/exports.ts';
import { isRelative } from '../../analysis/runtime/specifiers.ts';

const EXPORT_STAR = /\bexport\s*\*\s*from\s*(["'])([^"']+)\1/g;

export const expandExportStar: Plugin = {
  name: 'expand-export-star',
  setup(build) {
    const { disk, resolver } = createLocator();

    /** The names behind an `export *`. Undefined unless all are in the package's own ES modules. */
    function namesBehind(specifier: string, from: string, seen: string[]): string[] | undefined {
      const stem = resolve(dirname(from), specifier);
      const file = [stem, `${stem}.js`, `${stem}/index.js`].find(
        (one) => disk.kindOf(one) === 'file',
      );
      if (!isRelative(specifier) || !file || seen.includes(file)) return undefined;
      const [, exports] = lex(disk.read(file));
      const names = exports.flatMap((one) =>
        one.type === 'reexport-all'
          ? (namesBehind(one.from, file, [...seen, file]) ?? [undefined])
          : [one.name],
      );
      const known = names.filter((name) => name !== undefined);
      return known.length > 0 && known.length === names.length ? known : undefined;
    }

    build.onLoad({ filter: /\.m?js$/, namespace: 'file' }, ({ path }) => {
      const { sideEffects = true, browser } = resolver.scopeOf(path).manifest;
      const text =
        sideEffects === true || typeof browser === 'object' ? '' : readFileSync(path, 'utf8');
      if (text.search(EXPORT_STAR) < 0 || text.includes('import.meta.url')) return undefined;
      const [, exports] = lex(text);
      const isExportStar = (specifier: string): boolean =>
        exports.some((one) => one.type === 'reexport-all' && one.from === specifier);
      const taken = new Set(['default', ...exports.map((one) => 'name' in one && one.name)]);
      const contents = text.replace(EXPORT_STAR, (star, _quote, specifier: string) => {
        const names = isExportStar(specifier) && namesBehind(specifier, path, [path]);
        if (!names) return star;
        const fresh = names.filter((name) => !taken.has(name) && taken.add(name));
        return `export { ${fresh.map((name) => JSON.stringify(name)).join()} } from ${JSON.stringify(specifier)}`;
      });
      return { contents, loader: 'js' };
    });
  },
};
