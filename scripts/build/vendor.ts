// A CommonJS devDependency is bundled behind a module that has its exports. Its files run when they
// are required, so sharing chunks between such packages changes no order.
import type { Metafile, Plugin } from 'esbuild';
import { resolve } from 'node:path';
import { exportsOf } from '../analysis/resolve/exports.ts';
import { checkPackage } from '../checker/engine/bundled-packages.ts';
import { type Finding, toFinding } from '../diagnostics/released.ts';
import { placeInOutput } from '../lib/paths.ts';
import type { Files } from '../lib/sources.ts';
import { esbuild } from './esbuild.ts';
import type { Settings } from './module.ts';

export interface Vendored {
  files: Files;
  inputs: string[];
  graph: Metafile['inputs'];
}

export const vendorPlaceOf = (file: string): string => `${placeInOutput(file)}.bundle.js`;

/** `importedNames` has the names that are imported from each file. */
export async function bundleVendored(
  importedNames: Map<string, string[]>,
  { options, externals, locator: { disk, resolver } }: Settings,
): Promise<Vendored> {
  if (importedNames.size === 0) return { files: new Map(), inputs: [], graph: {} };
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
          ...(importedNames.get(path) ?? []),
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
    entryPoints: [...importedNames.keys()].map((file) => ({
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
    loader: { '.node': 'empty' }, // The rule check explains an addon.
    plugins: [facades],
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  return {
    files: new Map(outputFiles.map(({ path, contents }) => [path, contents])),
    inputs: Object.keys(metafile.inputs).filter((path) => !path.includes(':')),
    graph: metafile.inputs,
  };
}

/** @deprecated Released in 0.2.0, with problems as text. */
export async function bundleCommonJs(
  ...args: Parameters<typeof bundleVendored>
): Promise<Vendored & { check: (file: string, specifier: string) => Finding | undefined }> {
  const bundled = await bundleVendored(...args);
  function check(file: string, specifier: string): Finding | undefined {
    const found = checkPackage(file, specifier, { place: 'main', major: undefined }, bundled.graph);
    return found && toFinding(found);
  }
  return { ...bundled, check };
}
