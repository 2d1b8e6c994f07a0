// Exports of 0.1.0 and 0.2.0 that the tooling no longer uses in that form.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Source } from '../analysis/ast/source.ts';
import { needOfOwnFolder as needOf } from '../analysis/loads/package-needs.ts';
import * as current from '../analysis/loads/top-level-await.ts';
import { realDisk } from '../analysis/resolve/disk.ts';
import { exportsOf, isModule } from '../analysis/resolve/exports.ts';
import { createResolver } from '../analysis/resolve/node-resolver.ts';
import { type Definition, definitionOf } from '../analysis/values/definitions.ts';
import { hasTrigger } from '../checker/engine/prefilter.ts';
import { NEEDS } from '../diagnostics/rule-messages.ts';

/** The names that Node finds in an installed CommonJS package. Undefined for any other. */
export function commonJsExports(specifier: string): Set<string> | undefined {
  const disk = realDisk();
  const resolver = createResolver(disk);
  const { file } = resolver.resolve(specifier, resolve('package.json'), 'import');
  return file && !isModule(file, disk, resolver) ? exportsOf(file, disk, resolver) : undefined;
}

/** `true`, `false`, or a minifier's `!0` and `!1`. */
export function flagOf(expression: Definition): boolean | undefined {
  const at = definitionOf(expression);
  const { node } = at;
  if (node.type === 'Literal') return Boolean(node.value);
  if (node.type !== 'UnaryExpression' || node.operator !== '!' || node.argument.type !== 'Literal')
    return undefined;
  return !node.argument.value;
}

export type Wait = current.Wait & { isForReady: boolean };

export const topLevelWaits = (source: Source): Wait[] =>
  current.topLevelWaits(source).map((wait) => ({ ...wait, isForReady: wait.ready !== undefined }));

export const needOfOwnFolder = (file: string): string | undefined => NEEDS[needOf(file) ?? ''];

export function hasSuspectWords(file: string): boolean {
  const text = readFileSync(file, 'utf8');
  return (['preload', 'sandboxed preload'] as const).some((place) =>
    hasTrigger(text, { place, bundler: 'esbuild' }),
  );
}
