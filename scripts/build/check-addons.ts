// Finds a dependency that cannot be loaded, because its addon is built for Node and not for Electron.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stringOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { reachOf } from '../analysis/ast/reach.ts';
import { locate, type Source } from '../analysis/ast/source.ts';
import type { Load } from '../analysis/loads/load.ts';
import { loadsOf } from '../analysis/loads/loads.ts';
import { requiredIn } from '../analysis/loads/required-names.ts';
import { withDependencies } from '../analysis/project/dependencies.ts';
import { realDisk } from '../analysis/resolve/disk.ts';
import { createResolver } from '../analysis/resolve/node-resolver.ts';
import { diagnostic, errorIf, type Located } from '../diagnostics/diagnostic.ts';
import { failsForAbi, isNodeApi } from '../electron/addons.ts';
import { type Binary, installedBinary } from '../electron/binary.ts';
import { reachable } from '../lib/graph.ts';
import { memoize } from '../lib/memoize.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { createStampedCache } from '../lib/stamped-cache.ts';
import type { Graph } from './graph.ts';
import { builtPathOf, type Module, type Settings } from './module.ts';

/** A package may choose its addon by `process.type`, and may keep Node running once it is loaded. */
const TRY_IMPORT = `process.type = 'browser';
  import(process.argv[1]).then(() => process.exit(0), (error) => { console.error(error); process.exit(1); });`;

const cached = createStampedCache<boolean>('addons');

const requiredBy = memoize(({ code }: Module) =>
  code.includes('createRequire') ? requiredIn(code) : [],
);

export function checkAddonsOfMain(
  entries: string[],
  { modules }: Graph,
  { externals }: Settings,
): Located[] {
  const binary = installedBinary();
  if (!binary) return [];
  const specifiers = [...modules.values()].flatMap((one) => [...one.externals, ...requiredBy(one)]);
  const failing = [...new Set(specifiers)].filter(
    (specifier) => externals.includes(packageNameOf(specifier)) && failsToLoad(specifier, binary),
  );
  if (failing.length === 0) return [];

  // The app may catch the failure, or never get there. If it does fail, its output is explained.
  const sureModules = reachable(entries, (path) => {
    const module = modules.get(path);
    const imported = module?.references.flatMap(({ kind, files }) =>
      kind === 'module' ? [...files] : [],
    );
    const sure = module ? sureLoadsOf(module).map(({ target }) => stringOf(target)) : [];
    return (imported ?? []).flatMap(([specifier, file]) => (sure.includes(specifier) ? file : []));
  });
  return [...sureModules]
    .flatMap((path) => modules.get(path) ?? [])
    .flatMap((module) =>
      sureLoadsOf(module).flatMap(({ node, target }) => {
        const specifier = stringOf(target) ?? '';
        if (!failing.includes(specifier)) return [];
        const args = { name: packageNameOf(specifier), version: binary.version };
        return {
          ...diagnostic('addon-for-other-abi', args, errorIf(!isRebuiltByPackaging())),
          at: { file: builtPathOf(module.path), ...locate(sourceOf(module), node.start) },
        };
      }),
    );
}

const sourceOf = ({ path, code }: Module): Source => parseSource(resolve(`${path}.js`), code);

function sureLoadsOf(module: Module): Load[] {
  const source = sourceOf(module);
  return loadsOf(source).filter(({ node }) => reachOf(source, node) === 'always');
}

/** electron-builder does that unless it is told not to, and only after this build. */
const isRebuiltByPackaging = (): boolean =>
  !existsSync('electron-builder.yml') ||
  !/^npmRebuild:\s*false\b/m.test(readFileSync('electron-builder.yml', 'utf8'));

/** Only a package that comes with an addon for one ABI is tried, and only once for each install. */
const failsToLoad = (specifier: string, binary: Binary): boolean =>
  cached(`${specifier} ${binary.version}`, (dependOn) => {
    const name = packageNameOf(specifier);
    const folders = [...withDependencies([name], createResolver(realDisk())).keys()];
    const addons = folders.flatMap(addonsIn);
    [join('node_modules', name), ...folders, ...addons].forEach(dependOn);
    return !addons.every(isNodeApi) && failsForAbi(binary, TRY_IMPORT, specifier) === true;
  });

const addonsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isFile()) return entry.name.endsWith('.node') ? join(folder, entry.name) : [];
    const isSearched = entry.isDirectory() && !/^(node_modules$|\.)/.test(entry.name);
    return isSearched ? addonsIn(join(folder, entry.name)) : [];
  });
