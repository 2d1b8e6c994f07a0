// A CommonJS devDependency is bundled behind a module that has its exports. Its files run when they
// are required, so sharing chunks between such packages changes no order.
import type { Plugin } from 'esbuild';
import { resolve } from 'node:path';
import { exportsOf } from '../analysis/resolve/exports.ts';
import type { Finding } from '../analysis/runtime/places.ts';
import { checkPackage } from '../checker/engine/bundled-packages.ts';
import { placeInOutput } from '../lib/sources.ts';
import type { Files } from './compile.ts';
import { esbuild } from './esbuild.ts';
import type { Settings } from './module.ts';

export interface Vendored {
  files: Files;
  inputs: string[];
  /** What stands against bundling the package that starts at this file. */
  check: (file: string, specifier: string) => Finding | undefined;
}

export const vendorPlaceOf = (file: string): string => `${placeInOutput(file)}.bundle.js`;

/** `wanted` has the names that are imported from each file. */
export async function bundleCommonJs(
  wanted: Map<string, string[]>,
  { options, externals, locator: { disk, resolver } }: Settings,
): Promise<Vendored> {
  if (wanted.size === 0) return { files: new Map(), inputs: [], check: () => undefined };
  const facades: Plugin = {
    name: 'facades',
    setup(build) {
      build.onResolve({ filter: /^facade:/ }, ({ path }) => ({
        path: path.slice('facade:'.length),
        namespace: 'facade',
      }));
      build.onLoad({ filter: /./, namespace: 'facade' }, ({ path }) => {
        const all = new Set([
          ...(exportsOf(resolve(path), disk, resolver) ?? []),
          ...(wanted.get(path) ?? []),
        ]);
        const names = [...all]
          .filter((name) => name !== 'default' && name !== 'module.exports')
          .map((name) => JSON.stringify(name));
        const lines = names.map(
          (name, index) => `const _${index} = all?.[${name}]; export { _${index} as ${name} };`,
        );
        return {
          contents: [
            `const all = require(${JSON.stringify(resolve(path))});`,
            'export default all;',
            ...lines,
          ].join('\n'),
          resolveDir: resolve('.'),
        };
      });
    },
  };
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [...wanted.keys()].map((file) => ({
      in: `facade:${file}`,
      out: vendorPlaceOf(file).slice(0, -'.js'.length),
    })),
    outdir: 'out',
    chunkNames: 'vendor/[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: options.target,
    define: options.define,
    external: externals,
    loader: { '.node': 'empty' }, // For `check` to explain.
    plugins: [facades],
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return {
    files: new Map(outputFiles.map(({ path, contents }) => [path, contents])),
    inputs: Object.keys(metafile.inputs).filter((path) => !path.includes(':')),
    check: (file, specifier) => checkPackage(file, specifier, 'main', metafile.inputs, undefined),
  };
}
