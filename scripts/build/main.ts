// Builds main, its workers and its utility processes.
import { existsSync } from 'node:fs';
import { basename, dirname, posix, resolve } from 'node:path';
import { mayAwaitAtTop } from '../analysis/loads/top-level-await.ts';
import { createLocator } from '../analysis/project/locator.ts';
import { encodePath } from '../analysis/project/page.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { hasTrigger } from '../checker/engine/prefilter.ts';
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { type WithProblems, withProblems } from '../diagnostics/released.ts';
import { memoize } from '../lib/memoize.ts';
import {
  isOfPackage,
  isOwnCode,
  isWithin,
  placeInOutput,
  projectPath,
  SCRIPT,
} from '../lib/paths.ts';
import { type Files, isSame, readBytes } from '../lib/sources.ts';
import { checkMainOutput } from './check-output.ts';
import type { Compiled, Compiler } from './compiled.ts';
import { errorsOfEsbuild } from './esbuild.ts';
import { createGraphBuilder, type Graph } from './graph.ts';
import { trimManifest } from './manifest.ts';
import {
  builtPathOf,
  linkModule,
  type Module,
  modulePlaceOf,
  namesAskedOf,
  type Settings,
} from './module.ts';
import { withModeOf } from './output.ts';
import { relativeUrl, rewrite } from './references.ts';
import { ASSETS, type Target } from './targets.ts';
import { transpile } from './transpile.ts';
import { bundleVendored, type Vendored, vendorPlaceOf } from './vendor.ts';

/** A module's output code, with its references rewritten. `redirect` may change an import's URL. */
export function renderModule(
  module: Module,
  graph: Graph,
  redirect = (_file: string, url: string) => url,
): string {
  const own = modulePlaceOf(module.path);
  const named = new Set(
    module.references.flatMap(({ kind, files }) => (kind === 'named' ? [...files.values()] : [])),
  );
  const written = module.references.filter(({ kind }) => kind !== 'found');
  const code = rewrite(module.code, written, (file, sourceText) => {
    if (named.has(file) && !SCRIPT.test(file))
      return (
        relativeUrl(own, placeInOutput(file)).replace(/\/$/, sourceText.endsWith('/') ? '/' : '') +
        (/[?#].*/.exec(sourceText)?.[0] ?? '')
      );
    const url = relativeUrl(
      own,
      graph.commonJs.has(file) ? vendorPlaceOf(file) : modulePlaceOf(file),
    );
    return named.has(file) ? url : redirect(file, url);
  });
  return module.map
    ? `${code}//# sourceMappingURL=${encodeURIComponent(basename(own))}.map\n`
    : code;
}

function filesOf(module: Module, graph: Graph): Files {
  const place = modulePlaceOf(module.path);
  const built = builtPathOf(module.path);
  const code = Buffer.from(renderModule(module, graph));
  const hasShebang = module.code.startsWith('#!');
  const files: Files = new Map([[built, hasShebang ? withModeOf(module.path, code) : code]]);
  if (!module.map) return files;
  const source = encodePath(projectPath(resolve(module.path)));
  const sources = [posix.join(posix.relative(posix.dirname(`out/${place}`), '.'), source)];
  return files.set(
    `${built}.map`,
    Buffer.from(JSON.stringify({ ...(JSON.parse(module.map) as object), sources })),
  );
}

/** A stub in out/main for each entry in a subfolder, since `backgroundPath` looks only there. */
function forwardersFor(entries: string[]): Files {
  const nested = entries.filter((entry) => dirname(entry) !== 'main');
  return new Map(
    nested.map((entry) => {
      const place = `main/${basename(modulePlaceOf(entry))}`;
      return [
        resolve('out', place),
        Buffer.from(`import ${JSON.stringify(relativeUrl(place, modulePlaceOf(entry)))};\n`),
      ];
    }),
  );
}

/** A module's imports, exports and lines that may trigger a rule. `ahead` needs these unchanged. */
function outlineOf({ code, references, copies, diagnostics }: Module): string {
  const [imports, exports] = lex(code);
  return JSON.stringify([
    imports.map(({ importStart, importEnd }) => code.slice(importStart, importEnd)),
    exports.map((one) => 'name' in one && one.name),
    references.map(({ kind, files }) => [kind, ...files]),
    [...copies],
    diagnostics.map(({ found }) => found),
    code.split('\n').filter((line) => hasTrigger(line, { place: 'main' })),
    mayAwaitAtTop(code),
  ]);
}

export function mainCompilerOf(target: Target): Compiler {
  const { define, external = [], sourcemap } = target.options;
  const options = {
    define,
    target: target.options.target,
    sourcemap: sourcemap ? 'external' : false,
    logLevel: 'silent',
  } as const;
  const settings: Settings = {
    options,
    externals: external,
    assets: ASSETS,
    locator: createLocator(),
  };
  const cache = new Map<string, Module>();
  const crawl = createGraphBuilder(settings, cache);
  /** What `ahead` has compiled. */
  const early = new Map<string, { module: Module; source: Buffer }>();
  const outputOf = memoize(
    ([module, graph]: [Module, Graph]) => filesOf(module, graph),
    ([module]) => module,
  );

  const { resolver } = settings.locator;
  const linkedFolderOf = memoize((specifier) => {
    const { file } = resolver.resolve(specifier, resolve('package.json'), 'import');
    return file && !isOfPackage(file) ? [projectPath(resolver.scopeOf(file).folder)] : [];
  });
  let vendored: { key: string; result: Vendored } | undefined;

  async function vendor({ modules, commonJs }: Graph, saved: string[]): Promise<Vendored> {
    const importedNames = new Map([...commonJs].sort().map((file) => [file, [] as string[]]));
    for (const module of commonJs.size > 0 ? modules.values() : [])
      for (const [specifier, file] of module.references.flatMap(({ files }) => [...files]))
        importedNames.get(file)?.push(...namesAskedOf(module, specifier));
    const key = JSON.stringify([...importedNames]);
    if (vendored?.key === key && !vendored.result.inputs.some((input) => saved.includes(input)))
      return vendored.result;
    vendored = undefined;
    return (vendored = { key, result: await bundleVendored(importedNames, settings) }).result;
  }

  async function ahead(last: Compiled, saved: string[]): Promise<Compiled | undefined> {
    if (!last.graph) return undefined;
    const graph = { ...last.graph, modules: new Map(last.graph.modules) };
    const files: Files = new Map();
    for (const path of saved) {
      const old = graph.modules.get(path);
      if (!old || !isOwnCode(path)) return undefined;
      const module = await linkModule(path, settings, () =>
        transpile(path, options, settings.locator),
      );
      if (outlineOf(module) !== outlineOf(old)) return undefined;
      graph.modules.set(path, module);
      early.set(path, { module, source: readBytes(path) });
      for (const file of filesOf(module, graph)) files.set(...file);
    }
    return { ...last, graph, files };
  }

  async function build(saved: string[]): Promise<Compiled> {
    const isSaved = (path: string): boolean => saved.some((one) => isWithin(path, one));
    for (const [path, { copies, consulted = [] }] of cache)
      if ([path, ...copies.values(), ...consulted].some(isSaved)) cache.delete(path);
    for (const [path, { module, source }] of early)
      if (!module.consulted?.length && existsSync(path) && isSame(source, readBytes(path)))
        cache.set(path, module);
    early.clear();
    const graph = await crawl(target.entries);
    if (sourcemap) trimManifest(graph);
    const modules = [...graph.modules.values()];
    const linked = [
      ...new Set(modules.flatMap(({ externals }) => externals.flatMap(linkedFolderOf))),
    ];
    const inputs = [
      ...graph.modules.keys(),
      ...graph.errors.keys(),
      ...modules.flatMap(({ copies }) => [...copies.values()]),
      ...linked,
    ];
    const files = forwardersFor(target.entries);
    const errors = [...graph.errors.values()].flat();
    if (errors.length > 0) return { files, inputs, errors };

    for (const module of modules) {
      if (files.has(builtPathOf(module.path)) && isOwnCode(module.path))
        errors.push(
          diagnostic('same-output', { file: module.path, output: modulePlaceOf(module.path) }),
        );
      for (const file of outputOf([module, graph])) files.set(...file);
    }
    // A script in a copied folder may be a module as well, and is then there as it was built.
    for (const [copy, file] of modules.flatMap(({ copies }) => [...copies]))
      if (!files.has(resolve('out', copy)))
        files.set(resolve('out', copy), withModeOf(file, readBytes(file)));
    try {
      const bundled = await vendor(graph, saved);
      for (const file of bundled.files) files.set(...file);
      errors.push(...(await checkMainOutput({ target, graph, files, bundled, settings })));
      return { files, inputs: [...inputs, ...bundled.inputs], errors, graph, linked };
    } catch (error) {
      return { files, inputs, errors: errorsOfEsbuild(error) };
    }
  }
  return { build, ahead };
}

/** @deprecated Released in 0.2.0, with problems as text. */
export function createMainCompiler(target: Target): Compiler<WithProblems<Compiled>> {
  const { build } = mainCompilerOf(target);
  return { build: (saved) => build(saved).then(withProblems) };
}
