// The names that Node finds in a module, by the lexers that Node and bundlers use for it.
import { parse as lexModule } from 'es-module-lexer';
import { memoize } from '../../lib/memoize.ts';
import { requireOwn } from '../../lib/own.ts';
import type { Disk } from './disk.ts';
import type { Resolver } from './node-resolver.ts';

type Lexed = ReturnType<typeof lexModule>;

const UNREADABLE: Lexed = [[], [], false, false];

export const lex = memoize((text): Lexed => {
  try {
    return lexModule(text);
  } catch {
    return UNREADABLE; // The parser has more to say about such a file.
  }
});

export function isModule(file: string, disk: Disk, resolver: Resolver): boolean {
  const format = resolver.formatOf(file);
  if (format !== 'untyped') return format === 'module';
  return /\b(import|export)\b/.test(disk.read(file)) && lex(disk.read(file))[3];
}

/** The names that a module exports, with its re-exports. Undefined if they cannot all be known. */
export function exportsOf(
  file: string,
  disk: Disk,
  resolver: Resolver,
  seen = new Set<string>(),
): Set<string> | undefined {
  if (seen.has(file)) return new Set();
  seen.add(file);
  if (file.endsWith('.node')) return new Set(['default', 'module.exports']);
  if (resolver.formatOf(file) === 'other')
    return file.endsWith('.json') ? new Set(['default']) : undefined;
  const isEsm = isModule(file, disk, resolver);
  // The lexer gives up on code that nests deeply.
  if (isEsm && lex(disk.read(file)) === UNREADABLE) return undefined;
  const { exports, reexports } = (isEsm ? lexExports : lexCommonJs)(disk.read(file));
  const names = new Set(isEsm ? exports : ['default', 'module.exports', ...exports]);
  for (const specifier of reexports) {
    const other = resolver.resolve(specifier, file, isEsm ? 'import' : 'require').file;
    const more =
      other && specifier !== 'electron' ? exportsOf(other, disk, resolver, seen) : undefined;
    // Node, too, passes over a CommonJS re-export that it cannot read.
    if (!more && isEsm) return undefined;
    for (const name of more ?? []) if (name !== 'default') names.add(name);
  }
  return names;
}

interface Names {
  exports: string[];
  reexports: string[];
}

export function lexExports(text: string): Names {
  const [, all] = lex(text);
  return {
    exports: all.flatMap((one) => (one.type === 'reexport-all' ? [] : [one.name])),
    reexports: all.flatMap((one) => (one.type === 'reexport-all' ? [one.from] : [])),
  };
}

function lexCommonJs(text: string): Names {
  // Loaded here, since most builds never need it.
  const { parse } = requireOwn('cjs-module-lexer') as typeof import('cjs-module-lexer');
  try {
    return parse(text);
  } catch {
    return { exports: [], reexports: [] }; // As in Node, a file that the lexer rejects has no names.
  }
}

/** The files of one check. */
export interface ModuleFiles {
  disk: Disk;
  resolver: Resolver;
  exportsOf: (file: string) => Set<string> | undefined;
  /** Why a file cannot be parsed, if it cannot. */
  obstacleIn?: (file: string) => string | undefined;
}
