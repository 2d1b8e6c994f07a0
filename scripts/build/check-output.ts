// Runs the checks of what ships on main's output while it is still in memory, and points each
// problem at its source.
import { resolve, sep } from 'node:path';
import { parseSource } from '../analysis/ast/nodes.ts';
import { type Disk, realDisk } from '../analysis/resolve/disk.ts';
import { type Finding, type Place, placeOf } from '../analysis/runtime/places.ts';
import {
  isOwnCode,
  moveToDependencies,
  needOfOwnFolder,
} from '../checker/engine/bundled-packages.ts';
import { type App, checkShipped } from '../checker/engine/check-output.ts';
import { checkPagesList } from '../checker/engine/check-pages.ts';
import { type Problem, reportTo, warnAndListErrors } from '../diagnostics/diagnostic.ts';
import { readManifest } from '../lib/project.ts';
import { originalPosition, parseSourceMap } from '../lib/source-map.ts';
import { isOfPackage, textOf } from '../lib/sources.ts';
import { shortIndexes } from './barrels.ts';
import type { Files } from './compile.ts';
import { type Graph, reachedFrom, targetsBy, targetsOf } from './graph.ts';
import { builtPathOf, type Module, modulePlaceOf, type Settings } from './module.ts';
import { isPlain } from './needs-parsing.ts';
import { addressBetween } from './references.ts';
import type { Target } from './targets.ts';
import { transpile } from './transpile.ts';
import { checkDecoratorMetadata, checkShippedAsSource } from './typescript.ts';
import type { Vendored } from './vendor.ts';
import { checkGlobImports } from './vite-syntax.ts';

interface Build {
  target: Target;
  graph: Graph;
  files: Files;
  bundled: Vendored;
  settings: Settings;
}

export async function checkMain(build: Build): Promise<string[]> {
  const { graph, settings } = build;
  const byOutput = new Map(
    [...graph.modules.values()].map((module) => [builtPathOf(module.path), module]),
  );
  const shipped = checkShipped(appOf(build, byOutput)).problems;

  const own = findingsOf(build);
  // An import that the build has refused is left as it is, and so is found to be missing too.
  const isRepeat = ({ file, line }: Problem): boolean =>
    own.some((one) => one.severity === 'error' && one.file === file && one.line === line);
  const found = [...own, ...shipped.filter((one) => !isRepeat(one))];
  const located = await Promise.all(
    found.map((problem) => atSource(problem, byOutput.get(problem.file), settings)),
  );
  const mayGlob = [...graph.modules.values()].filter(({ code }) => code.includes('meta.glob'));
  return [
    ...checkDecoratorMetadata([...graph.modules.keys()], settings.locator),
    ...checkGlobImports(mayGlob.map(({ path }) => path)),
    ...warnAndListErrors(located),
  ];
}

/** A module stays plain for as long as it and those that it imports stay the same. */
const knownPlain = new WeakMap<
  Module,
  { place: Place; imported: (Module | undefined)[]; files: string[] }
>();

function importsIfPlain(
  module: Module,
  place: Place,
  major: number,
  graph: Graph,
): string[] | undefined {
  const known = knownPlain.get(module);
  if (
    known?.place === place &&
    known.imported.every((one) => one && graph.modules.get(one.path) === one)
  )
    return known.files;
  if (!isPlain(module, place, major, graph)) return undefined;
  const paths = targetsOf(module);
  const files = paths.map(builtPathOf);
  knownPlain.set(module, { place, files, imported: paths.map((path) => graph.modules.get(path)) });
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
    importsIfPlain(file, place) {
      const module = byOutput.get(file);
      return module && importsIfPlain(module, place, target.major, graph);
    },
    checkShips(file, name) {
      const finding = checkPackaging(file, name, settings.externals);
      return finding && [finding, 'error'];
    },
  };
}

function checkPackaging(file: string, name: string, externals: string[]): Finding | undefined {
  if (externals.includes(name)) return checkShippedAsSource(file, name);
  if (!isOfPackage(file)) return undefined;
  return [
    'missing-dependency',
    `"${name}" is required at run time, but is not packaged.`,
    moveToDependencies(name),
  ];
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
function findingsOf({ graph, bundled }: Build): Problem[] {
  const problems: Problem[] = [];
  function checkPackage(entry: string, specifier: string): Finding | undefined {
    for (const file of reachedFrom(entry, graph.modules)) {
      const module = graph.modules.get(file);
      if (!module) {
        const finding = bundled.check(file, specifier);
        if (finding) return finding;
      }
      const need =
        module && /import\.meta|__dirname|__filename/.test(module.code) && needOfOwnFolder(file);
      const cause = need
        ? `needs ${need}`
        : module?.findings[0] && `cannot be: ${module.findings[0].finding[1].slice(0, -1)}`;
      if (cause)
        return [
          'no-commonjs-globals',
          `"${specifier}" is bundled, but ${file} ${cause}.`,
          moveToDependencies(specifier),
        ];
    }
    return undefined;
  }
  for (const module of graph.modules.values()) {
    if (!isOwnCode(module.path)) continue;
    const ofPackages = module.references.flatMap(({ start, files }) =>
      [...files].flatMap(([specifier, file]) => {
        const finding =
          (isOfPackage(file) || graph.commonJs.has(file)) && checkPackage(file, specifier);
        return finding ? [{ start, finding }] : [];
      }),
    );
    const findings: Module['findings'] = [...module.findings, ...ofPackages];
    for (const { start, finding, severity } of findings)
      reportTo(problems, {
        ...parseSource(resolve(`${module.path}.js`), module.code),
        path: builtPathOf(module.path),
      })({ start }, finding, severity);
  }
  return [...problems, ...checkPagesList()];
}

async function atSource(
  problem: Problem,
  module: Module | undefined,
  settings: Settings,
): Promise<Problem> {
  if (!module || shortIndexes.has(module.path))
    return { ...problem, file: module?.path ?? problem.file };
  const { map = '' } = await transpile(
    module.path,
    { ...settings.options, sourcemap: 'external' },
    settings.locator,
  );
  const place = originalPosition(parseSourceMap(map), problem.line, problem.column);
  let { message } = problem;
  for (const [spelling, file] of module.references.flatMap(({ files }) => [...files])) {
    const address = addressBetween(modulePlaceOf(module.path), modulePlaceOf(file));
    message = message.replace(`"${address}"`, () => `"${spelling}"`);
  }
  return { ...problem, message, ...place, file: module.path };
}
