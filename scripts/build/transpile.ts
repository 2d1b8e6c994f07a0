// TypeScript to JavaScript, file by file, with imports left as they are.
import type { TransformOptions } from 'esbuild';
import { basename, extname, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Locator } from '../analysis/project/locator.ts';
import { isOwnCode } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { esbuild } from './esbuild.ts';
import type { Options, Transpiled, TranspileCache } from './transpile-cache.ts';

export type { Options, Transpiled };

const LOADERS: Record<string, TransformOptions['loader']> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.json': 'json',
  '.txt': 'text',
  '.sql': 'text',
};

const NEEDS_WORK = /NODE_ENV|import\.meta\.env|\b(using|accessor) \w+ ?=|^\s*@\w/m;

/** With more, this thread would wait for all of them before it could link the first. */
const BATCH_SIZE = 100;

export const isData = (path: string): boolean => /\.(json|txt|sql)$/.test(path);

export function transpile(path: string, options: Options, locator: Locator): Promise<Transpiled> {
  const compilerOptions = isOwnCode(path) ? locator.tsconfigOf(path)?.config.compilerOptions : {};
  return esbuild.transform(readText(path), {
    ...options,
    loader: LOADERS[extname(path)] ?? 'js',
    format: path.endsWith('.cjs') ? undefined : path.endsWith('.cts') ? 'cjs' : 'esm',
    sourcefile: path,
    tsconfigRaw: JSON.stringify({ compilerOptions }),
  });
}

/**
 * The transpiler of one build. A call of esbuild costs more than a file does, so files that are
 * asked for together go in one call, and the `expected` ones go in the first.
 */
export function createTranspiler(
  options: Options,
  locator: Locator,
  expected: string[],
  cache?: TranspileCache,
): (path: string) => Promise<Transpiled> {
  const batches = new Map<string, Promise<Map<string, Transpiled>>>();
  let open: { paths: string[]; done: Promise<Map<string, Transpiled>> } | undefined;

  function enlist(path: string): void {
    if (!open || open.paths.length === BATCH_SIZE) {
      const paths: string[] = [];
      const done = Promise.resolve().then(() => {
        open = undefined;
        return transpileAll(paths, options);
      });
      open = { paths, done };
    }
    open.paths.push(path);
    batches.set(path, open.done);
  }

  const fitsBatch = (path: string): boolean =>
    /(?<!\.d)\.m?[jt]sx?$/.test(path) && !path.includes('*');
  expected.filter(fitsBatch).forEach(enlist);
  return async (path) => {
    // A package's JavaScript runs as its author shipped it, unless it has something to lower or fill in.
    if (/node_modules\/.*\.m?js$/.test(path) && !NEEDS_WORK.test(readText(path)))
      return { code: readText(path) };
    const known = cache?.get(path);
    if (known) return nextTurn(known); // Lets esbuild's messages about the pages through.
    if (!batches.has(path) && fitsBatch(path)) enlist(path);
    const result =
      (await batches.get(path))?.get(path) ?? (await transpile(path, options, locator));
    cache?.set(path, result);
    return result;
  };
}

/** Transpiles a batch. Empty if any file has an error: each is then tried alone, if it is imported. */
async function transpileAll(paths: string[], options: Options): Promise<Map<string, Transpiled>> {
  const entryPoints = paths.map((path, index) => ({ in: resolve(path), out: String(index) }));
  // With nothing bundled, splitting only has esbuild link once, and not once for each file.
  const built = await esbuild
    .build({ ...options, entryPoints, splitting: true, format: 'esm', outdir: 'out', write: false })
    .catch(() => undefined);
  const texts = new Map(built?.outputFiles.map(({ path, text }) => [basename(path), text]));
  return new Map(
    paths.flatMap((path, index) => {
      // Splitting also moves the helpers for newer syntax into a chunk. A file that needs one is left out.
      const output = texts.get(`${index}.js`);
      const code = output?.replace(/^import "\.\/chunk-\w{8}\.js";\n/, '');
      if (code === undefined || /from "\.\/chunk-\w{8}\.js"/.test(code)) return [];
      const map = texts.get(`${index}.js.map`);
      return [
        [
          path,
          { code, map: code === output ? map : map?.replace(/(?<="mappings": ")[^;"]*;/, '') },
        ],
      ];
    }),
  );
}
