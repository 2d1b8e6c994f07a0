// Caches esbuild's output for each of main's files from one build to the next. That output depends
// only on the file's text, its tsconfig and the options, all of which are compared.
import type { TransformOptions } from 'esbuild';
import { readFileSync, statSync } from 'node:fs';
import type { Locator } from '../analysis/project/locator.ts';
import { CLOCK_TICK_MS, readCache, writeCache } from '../lib/disk-cache.ts';
import { toolingPath } from '../lib/own.ts';
import { isOwnCode } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { esbuild } from './esbuild.ts';

type Entries = Map<string, Transpiled & { text: string; tsconfig: string }>;

export interface TranspileCache {
  isEmpty: boolean;
  get: (path: string) => Transpiled | undefined;
  set: (path: string, result: Transpiled) => void;
  /** Writes the entries that this build has used, and drops the rest. */
  save: () => void;
}

export function openTranspileCache(options: Options, locator: Locator): TranspileCache {
  const name = options.sourcemap ? 'transpiled-dev' : 'transpiled';
  const method = readFileSync(toolingPath('build/transpile.ts'), 'utf8');
  const settings = JSON.stringify([esbuild.version, options, method]);
  const old = (readCache(name, settings) ?? new Map()) as Entries;
  const used: Entries = new Map();
  const began = Date.now() - CLOCK_TICK_MS;
  let hasNews = false;

  const described = new Map<unknown, string>();
  function tsconfigOf(path: string): string {
    const config = isOwnCode(path) && locator.tsconfigOf(path)?.config.compilerOptions;
    if (!described.has(config)) described.set(config, JSON.stringify(config ?? null));
    return described.get(config) ?? '';
  }

  return {
    isEmpty: old.size === 0,
    get(path) {
      const entry = old.get(path);
      if (!entry || entry.text !== readText(path) || entry.tsconfig !== tsconfigOf(path))
        return undefined;
      used.set(path, entry);
      return { code: entry.code, map: entry.map };
    },
    set(path, result) {
      const text = readText(path);
      // esbuild has read the file by itself, so the two may differ if it has just been saved.
      if (readFileSync(path, 'utf8') !== text || statSync(path).ctimeMs >= began) return;
      used.set(path, { ...result, text, tsconfig: tsconfigOf(path) });
      hasNews = true;
    },
    save: () => void (hasNews && writeCache(name, settings, used)),
  };
}

export interface Transpiled {
  code: string;
  map?: string;
}

export type Options = Pick<TransformOptions, 'define' | 'target' | 'sourcemap' | 'logLevel'>;
