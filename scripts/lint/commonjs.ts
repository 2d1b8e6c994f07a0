import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { packageFolderOf, readManifest } from '../lib/project.ts';

/** The names that Node finds in a CommonJS package, by Node's own lexer. Undefined for any other. */
export function commonJsExports(specifier: string): Set<string> | undefined {
  const file = resolveAsNode(specifier);
  if (!file || !/\.c?js$/.test(file)) return undefined;
  if (file.endsWith('.js') && readManifest(packageFolderOf(file)).type === 'module')
    return undefined;
  const names = new Set(['default']);
  collect(file, names, new Set());
  return names;
}

function resolveAsNode(specifier: string): string | undefined {
  try {
    const file = fileURLToPath(import.meta.resolve(specifier));
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined; // Not installed, which the type checker reports.
  }
}

function collect(file: string, names: Set<string>, seen: Set<string>): void {
  if (seen.has(file) || !/\.c?js$/.test(file)) return;
  seen.add(file);
  const { exports, reexports } = lex(file);
  for (const name of exports) names.add(name);
  for (const other of reexports) {
    try {
      collect(createRequire(file).resolve(other), names, seen);
    } catch {
      continue; // Node, too, passes over a re-export that it cannot resolve.
    }
  }
}

function lex(file: string): { exports: string[]; reexports: string[] } {
  // Loaded here, since most builds never need it.
  const require = createRequire(import.meta.url);
  const { parse } = require('cjs-module-lexer') as typeof import('cjs-module-lexer');
  try {
    return parse(readFileSync(file, 'utf8'));
  } catch {
    return { exports: [], reexports: [] }; // As in Node, a file that the lexer rejects has no names.
  }
}
