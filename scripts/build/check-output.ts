// Runs the checks of what ships on main's output while it is still in memory, and points each
// problem at its source.
import { resolve, sep } from 'node:path';
import { parseSource } from '../analysis/ast/parse.ts';
import { locate } from '../analysis/ast/source.ts';
import { type Disk, realDisk } from '../analysis/resolve/disk.ts';
import { type Place, placeOf } from '../analysis/runtime/places.ts';
import type { App } from '../checker/engine/app.ts';
import { checkPackage } from '../checker/engine/bundled-packages.ts';
import { checkShipped } from '../checker/engine/check-output.ts';
import { checkPagesList } from '../checker/engine/check-pages.ts';
import {
  type Diagnostic,
  diagnostic,
  isError,
  type Located,
  specifierOf,
} from '../diagnostics/diagnostic.ts';
import { warnAndListErrors } from '../diagnostics/terminal.ts';
import { memoize } from '../lib/memoize.ts';
import { isOfPackage, isOwnCode } from '../lib/paths.ts';
import { readManifest } from '../lib/project.ts';
import { originalPosition, parseSourceMap } from '../lib/source-map.ts';
import { type Files, textOf } from '../lib/sources.ts';
import { shortIndexes } from './barrels.ts';
import { checkAddonsOfMain } from './check-addons.ts';
import { type Graph, reachedFrom, targetsBy, targetsOf } from './graph.ts';
import { builtPathOf, type Module, modulePlaceOf, type Settings } from './module.ts';
import { canSkipParsing } from './needs-parsing.ts';
import { relativeUrl } from './references.ts';
import type { Target } from './targets.ts';
import { transpile } from './transpile.ts';
import { checkDecoratorMetadata } from './typescript.ts';
import type { Vendored } from './vendor.ts';
import { checkGlobImports } from './vite-syntax.ts';

interface Build {
  target: Target;
  graph: Graph;
  files: Files;
  bundled: Vendored;
  settings: Settings;
}

export async function checkMainOutput(build: Build): Promise<Diagnostic[]> {
  const { graph, settings } = build;
  const byOutput = new Map(
    [...graph.modules.values()].map((module) => [builtPathOf(module.path), module]),
  );
  const shipped = checkShipped(appOf(build, byOutput)).diagnostics;

  const own = [
    ...diagnosticsOfLinking(build),
    ...checkAddonsOfMain(build.target.entries, graph, settings),
  ];
  // An import that the build has refused is left as it is, and so is found to be missing too.
  const isRepeat = ({ at }: Located): boolean =>
    own.some((one) => isError(one) && one.at.file === at.file && one.at.line === at.line);
  const found = [...own, ...shipped.filter((one) => !isRepeat(one))];
  const located = await Promise.all(
    found.map((one) => {
      const importChain = one.importChain?.map((file) => byOutput.get(file)?.path ?? file);
      return atSource({ ...one, importChain }, byOutput.get(one.at.file), settings);
    }),
  );
  const mayGlob = [...graph.modules.values()].filter(({ code }) => code.includes('meta.glob'));
  return [
    ...checkDecoratorMetadata([...graph.modules.keys()], settings.locator),
    ...checkGlobImports(mayGlob.map(({ path }) => path)),
    ...warnAndListErrors(located),
  ];
}

/** A module needs no parsing for as long as it and its imports stay the same. */
const knownUnparsed = new WeakMap<
  Module,
  { place: Place; imported: (Module | undefined)[]; files: string[] }
>();

function importsIfUnparsed(
  module: Module,
  place: Place,
  major: number,
  graph: Graph,
): string[] | undefined {
  const known = knownUnparsed.get(module);
  if (
    known?.place === place &&
    known.imported.every((one) => one && graph.modules.get(one.path) === one)
  )
    return known.files;
  if (!canSkipParsing(module, place, major, graph)) return undefined;
  const paths = targetsOf(module);
  const files = paths.map(builtPathOf);
  knownUnparsed.set(module, {
    place,
    files,
    imported: paths.map((path) => graph.modules.get(path)),
  });
  return files;
}

function appOf({ target, graph, files, settings }: Build, byOutput: Map<string, Module>): App {
  const entries = target.entries.flatMap((entry) => {
    const place = placeOf(entry, target);
    const computed = [...reachedFrom(entry, graph.modules)].flatMap((path) => {
      const module = graph.modules.get(path);
      return module ? targetsBy(module, 'computed', 'found') : [];
    });
    return [entry, ...computed].map((path) => ({
      file: builtPathOf(path),
      place,
      isLazy: path !== entry,
    }));
  });
  return {
    disk: diskWith(files),
    root: resolve('.'),
    major: target.major,
    notInstalled: Object.keys(readManifest().optionalDependencies ?? {}),
    entries,
    authorOf(file) {
      const module = byOutput.get(file);
      return module && (isOwnCode(module.path) ? 'team' : 'package');
    },
    importsIfUnparsed(file, place) {
      const module = byOutput.get(file);
      return module && importsIfUnparsed(module, place, target.major, graph);
    },
    checkShips: (file, name) =>
      // Packaging adds a hidden folder by itself.
      isOfPackage(file) && !settings.externals.includes(name) && !/^\.\w/.test(name)
        ? diagnostic('required-not-packaged', { name })
        : undefined,
  };
}

/** The project as it will be once this is written. Pages and preloads have checks of their own. */
function diskWith(files: Files): Disk {
  const real = realDisk();
  const out = resolve('out') + sep;
  const isOfOthers = (path: string): boolean =>
    /^(preload|renderer)[/\\]/.test(path.slice(out.length));
  const hasPreload = (path: string): boolean =>
    real.kindOf(resolve(path.slice(out.length).replace(/\.[cm]js$/, '.ts'))) === 'file';
  return {
    kindOf: (path) =>
      files.has(path) || (path.startsWith(out) && isOfOthers(path) && hasPreload(path))
        ? 'file'
        : path.startsWith(out)
          ? undefined
          : real.kindOf(path),
    read(path) {
      const bytes = files.get(path);
      return bytes ? textOf(bytes) : real.read(path);
    },
    realPath: (path) => (path.startsWith(out) ? path : real.realPath(path)),
  };
}

/** What linking has found, and what stands against each package that the team's code brings in. */
function diagnosticsOfLinking(build: Build): Located[] {
  const { modules, commonJs } = build.graph;
  const ownModules = [...modules.values()].filter(({ path }) => isOwnCode(path));
  const ofModules = ownModules.flatMap(({ path, code, references, diagnostics }) => {
    const ofPackages = references.flatMap(({ start, files }) =>
      [...files].flatMap(([name, file]) => {
        const found =
          (isOfPackage(file) || commonJs.has(file)) && checkCompiledPackage(file, name, build);
        return found ? [{ start, found }] : [];
      }),
    );
    return [...diagnostics, ...ofPackages].map(({ start, found }) => ({
      ...found,
      at: { file: builtPathOf(path), ...locate(parseSource(resolve(`${path}.js`), code), start) },
    }));
  });
  return [...ofModules, ...checkPagesList()];
}

const mayNeedItsFolder = memoize(({ code }: Module) =>
  /import\.meta|__dirname|__filename/.test(code),
);

/** A devDependency's ES modules are compiled one by one, and its CommonJS is bundled. */
function checkCompiledPackage(
  entry: string,
  name: string,
  { graph, bundled }: Build,
): Diagnostic | undefined {
  const inMain = { place: 'main', major: undefined } as const;
  for (const file of reachedFrom(entry, graph.modules)) {
    const module = graph.modules.get(file);
    const found =
      (!module || mayNeedItsFolder(module)) &&
      checkPackage(file, name, inMain, module ? {} : bundled.graph);
    if (found) return found;
    const cause = module?.diagnostics[0]?.found;
    if (cause) return diagnostic('package-does-not-build', { name, file }, { cause });
  }
  return undefined;
}

/** With the place and the specifier that the source has. A related place would be one in out/. */
async function atSource(
  { related: _related, ...one }: Located,
  module: Module | undefined,
  settings: Settings,
): Promise<Located> {
  if (!module || shortIndexes.has(module.path))
    return { ...one, at: { ...one.at, file: module?.path ?? one.at.file } };
  const options = { ...settings.options, sourcemap: 'external' } as const;
  const { map = '' } = await transpile(module.path, options, settings.locator);
  const original = originalPosition(parseSourceMap(map), one.at.line, one.at.column);
  const [specifier] =
    module.references
      .flatMap(({ files }) => [...files])
      .find(
        ([, file]) =>
          specifierOf(one) === relativeUrl(modulePlaceOf(module.path), modulePlaceOf(file)),
      ) ?? [];
  const args = specifier ? { ...(one.args as object), specifier } : one.args;
  return { ...one, args, at: { ...one.at, ...original, file: module.path } } as Located;
}
