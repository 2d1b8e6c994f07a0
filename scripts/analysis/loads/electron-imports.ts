// The names that a package's ES modules import from "electron". Node links them all before it runs any.
import { reachable } from '../../lib/graph.ts';
import { createStampedCache } from '../../lib/stamped-cache.ts';
import { parseSource } from '../ast/parse.ts';
import { isModule, lex, type ModuleFiles } from '../resolve/exports.ts';
import { isElectron } from '../runtime/specifiers.ts';
import { importsOf } from './imports.ts';

export interface ElectronImport {
  name: string;
  file: string;
}

const cached = createStampedCache<ElectronImport[]>('electron-imports');

export const electronNamesIn = (file: string, text: string): string[] =>
  importsOf(parseSource(file, text))
    .flatMap(({ specifier, names }) => (isElectron(specifier) ? names : []))
    .flatMap(({ name }) => (name === 'default' ? [] : name));

/** For a module and all that it imports statically. */
export function electronImportsFrom(
  entry: string,
  { disk, resolver }: ModuleFiles,
): ElectronImport[] {
  if (!isModule(entry, disk, resolver)) return [];
  return cached(entry, (dependOn) => {
    const found: ElectronImport[] = [];
    reachable([entry], (file) => {
      dependOn(file);
      if (!isModule(file, disk, resolver)) return [];
      const text = disk.read(file);
      const specifiers = lex(text)[0].flatMap(({ type, specifier }) =>
        specifier && (type === 'static' || type === 'reexport-star') ? specifier : [],
      );
      if (specifiers.some(isElectron))
        found.push(...electronNamesIn(file, text).map((name) => ({ name, file })));
      return specifiers
        .filter((specifier) => !isElectron(specifier))
        .flatMap((specifier) => resolver.resolve(specifier, file, 'import').file ?? []);
    });
    return found;
  });
}
