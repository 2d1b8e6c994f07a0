// Parsing is most of the cost of the rule checks, and most modules do not need it.
import { mayAwaitAtTop } from '../analysis/loads/top-level-await.ts';
import { lex, lexExports } from '../analysis/resolve/exports.ts';
import type { Place } from '../analysis/runtime/places.ts';
import { isNodeModule } from '../analysis/runtime/specifiers.ts';
import { hasTrigger } from '../checker/engine/prefilter.ts';
import { askRules } from '../checker/engine/run-rules.ts';
import { memoize } from '../lib/memoize.ts';
import { isOwnCode } from '../lib/paths.ts';
import { namesImportedBy } from './barrels.ts';
import type { Graph } from './graph.ts';
import type { Module } from './module.ts';

/** Whether the lexer alone can tell that nothing is wrong with a module in this place. */
export function canSkipParsing(
  module: Module,
  place: Place,
  major: number,
  { modules }: Graph,
): boolean {
  const { path, code, references } = module;
  const isOwn = isOwnCode(path);
  if (
    isOwn
      ? hasTrigger(code, { place }) || mayAwaitAtTop(code)
      : /createRequire|["']electron/.test(code)
  )
    return false;

  return lex(code)[0].every(({ specifier, importStart, importEnd, type }) => {
    if (type !== 'static' && type !== 'reexport-star') return type === 'import-meta';
    const file = references
      .find(({ files }) => files.has(specifier ?? ''))
      ?.files.get(specifier ?? '');
    if (file && !isOwn) return true; // A package is taken to fit together.
    if (!specifier || (!file && askRules('checkSpecifier', specifier, { place, major })))
      return false;
    if (isNodeModule(specifier)) return true;
    const names = namesIn(code.slice(importStart, importEnd), code);
    if (specifier === 'electron')
      return (
        names?.every((name) => !askRules('checkElectronImport', name, { place, major })) ?? false
      );
    const target = modules.get(file ?? '');
    return (
      target !== undefined &&
      names !== undefined &&
      names.every((name) => exportedBy(target).has(name))
    );
  });
}

/** The names that an import statement takes. Undefined for a form that needs a parser. */
function namesIn(statement: string, code: string): string[] | undefined {
  const [, all] = /^import \* as (\w+) from ["'](?!electron)/.exec(statement) ?? [];
  return all
    ? (code.match(new RegExp(`(?<=\\b${all}\\.)\\w+`, 'g')) ?? [])
    : namesImportedBy(statement);
}

const exportedBy = memoize(({ code }: Module) => new Set(lexExports(code).exports));
