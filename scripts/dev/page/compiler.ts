// Builds a page for watch mode: its packages in a cached bundle, and its own code in another.
import type { BuildContext, BuildOptions, BuildResult, Metafile } from 'esbuild';
import { existsSync } from 'node:fs';
import { parseSource } from '../../analysis/ast/parse.ts';
import { encodePath, servedAt } from '../../analysis/project/page.ts';
import { createBundler } from '../../build/bundle.ts';
import { compileTarget, mergeResults } from '../../build/compile.ts';
import type { Compiled, Compiler } from '../../build/compiled.ts';
import { esbuild } from '../../build/esbuild.ts';
import { postCss } from '../../build/plugins.ts';
import type { Target } from '../../build/targets.ts';
import { fileOfInput } from '../../build/vite-syntax.ts';
import { formatText } from '../../diagnostics/format.ts';
import { isOfPackage, isOwnCode, SCRIPT } from '../../lib/paths.ts';
import { readBytes, readText } from '../../lib/sources.ts';
import { ALLOW_SCRIPT_URLS } from '../../lib/trusted-types.ts';
import { withStandIns } from './loader.ts';
import { hasSameOutline } from './outline.ts';
import { createPackageCache } from './package-cache.ts';
import type { Packages } from './packages.ts';
import type { CompiledInDev, PageBuild, Patch } from './page-build.ts';
import { sourceIn } from './reload-reasons.ts';
import { isFileInput, type Shape, UNKNOWN_SHAPE } from './stand-ins.ts';
import { isOfShell, planUpdate } from './update-plan.ts';
import { createUsedExportsFinder } from './used-exports.ts';
import { versioned, versionOf } from './versions.ts';

const isPackageScript = (path: string): boolean => isOfPackage(path) && SCRIPT.test(path);

/** Whether a page's packages can be bundled apart. Two scripts would share them, unlike in a build. */
export const canKeepPackages = ({ pages, entries, vite }: Target): boolean =>
  !vite &&
  pages.length === 1 &&
  entries.length === 1 &&
  /^renderer\/[^/]+\/index\./.test(entries.join());

export function createPageCompiler(target: Target): Compiler<CompiledInDev> {
  const [entry = ''] = target.entries;
  const [, name = ''] = entry.split('/');
  const [stem, packagesStem] = [`/${name}/index`, `/${name}/index.packages`];
  const script = servedAt(`${stem}.js`);
  // Without the list of public files, which comes into no script.
  const settings = JSON.stringify({ ...target.options, external: undefined });
  const cache = createPackageCache(target, packagesStem, settings);
  const usedExportsOf = createUsedExportsFinder();
  const unsplit = createBundler(target);
  let packages: Packages | undefined;
  let ownInputs: string[] = [];
  let patched = new Set<string>();
  let patching: Promise<unknown> = Promise.resolve();
  let patchCount = 0;
  let saidObstacle: string | undefined;

  const packageShapeOf = (path: string): Shape | undefined =>
    isPackageScript(path) ? (packages?.shapes.get(path) ?? UNKNOWN_SHAPE) : undefined;
  const banner = `import ${JSON.stringify(encodePath(`${packagesStem}.js`))}; ${ALLOW_SCRIPT_URLS}`;
  const options: BuildOptions = { ...target.options, banner: { js: banner } };
  const own = lazyContext(withStandIns(options, packageShapeOf));
  const patches = lazyContext(
    withStandIns(withoutStyles(options), (path) =>
      patched.has(path) ? undefined : (packageShapeOf(path) ?? ownShapeOf(path)),
    ),
  );

  async function compileOwn(): Promise<[Compiled, Metafile['inputs']]> {
    let result: BuildResult | undefined;
    const compiled = await compileTarget(target, async () => (result = await own.rebuild()));
    return [compiled, result?.metafile?.inputs ?? {}];
  }

  /** Bundles the page with its packages, as a build does, which also words errors as a build does. */
  async function compileUnsplit(obstacle?: string): Promise<Compiled> {
    const compiled = await compileTarget(target, unsplit.bundle);
    if (compiled.errors.length === 0 && obstacle && obstacle !== saidObstacle)
      console.log(
        `[dev] Each save bundles the packages of renderer/${name} again, because ${(saidObstacle = obstacle)}.`,
      );
    return compiled;
  }

  async function build(isRetry = false): Promise<CompiledInDev> {
    // If only the page's own bundle fails, a file has most likely been saved in between.
    async function afterFailure({ errors: [error] }: Compiled): Promise<Compiled> {
      const result = await compileUnsplit(isRetry ? error && formatText(error) : undefined);
      return isRetry || result.errors.length > 0 ? result : build(true);
    }

    packages = cache.latest();
    // esbuild reads data files by itself. Read them first, so a save in between gives an older version.
    for (const path of ownInputs.map(fileOfInput).filter(existsSync)) readBytes(path);
    let [compiled, graph] = await compileOwn();
    if (!(entry in graph)) return afterFailure(compiled);
    const needed = await cache.bundleOf(usedExportsOf(graph, isPackageScript));
    if (needed.obstacle) return compileUnsplit(needed.obstacle);
    if (needed !== packages) {
      packages = needed;
      [compiled, graph] = await compileOwn();
      if (!(entry in graph)) return afterFailure(compiled);
    }

    ownInputs = Object.keys(graph).filter((path) => isFileInput(path) && !isPackageScript(path));
    const page = withSources(
      { name, entry, graph, packages: needed.digest, settings },
      new Map(ownInputs.map((path) => [path, readBytes(fileOfInput(path))])),
    );
    const files = versioned(compiled.files, script, `${stem}.v${page.version}.js`, page.version);
    compiled.files.delete(`${script}.map`);
    const merged = mergeResults([
      { ...needed, inputs: [] },
      { ...compiled, inputs: compiled.inputs.filter(isFileInput) },
      { files, inputs: [], errors: [] },
    ]);
    return { ...merged, page };
  }

  /** Bundles one patch at a time, since the context is told through `patched` what to bundle. */
  function bundlePatch(modules: Set<string>): Promise<BuildResult> {
    const result = patching.then(() => {
      patched = modules;
      return patches.rebuild();
    });
    patching = result.catch(() => {});
    return result;
  }

  function withSources(
    rest: Omit<PageBuild, 'sources' | 'version' | 'patch'>,
    sources: PageBuild['sources'],
  ): PageBuild {
    const version = versionOf(settings + rest.packages, sources);
    async function patch(modules: Set<string>): Promise<Patch> {
      const { outputFiles = [] } = await bundlePatch(modules);
      const built = new Map(outputFiles.map(({ path, contents }) => [path, contents]));
      // Numbered, since which modules a patch has depends on what the page had before.
      const url = `${stem}.patch-${++patchCount}.v${version}.js`;
      return { url, files: versioned(built, script, url, version, servedAt(url)) };
    }
    return { ...rest, sources, version, patch };
  }

  async function ahead(last: CompiledInDev, saved: string[]): Promise<CompiledInDev | undefined> {
    const before = last.page;
    if (!before || !definesElements(before)) return undefined;
    const sources = saved.map((path) => [path, readBytes(path)] as const);
    const after = withSources(before, new Map([...before.sources, ...sources]));
    if (!saved.every((path) => hasSameOutline(sourceIn(before, path), sourceIn(after, path))))
      return undefined;
    const plan = planUpdate(before, after, false);
    if (!plan || !('modules' in plan)) return undefined;
    const patch = after.patch(plan.modules);
    await patch;
    return { ...last, files: new Map(), page: { ...after, patch: () => patch } };
  }

  const dispose = (): Promise<unknown> =>
    Promise.all([own, patches, unsplit].map((one) => one.dispose()));
  return { build: () => build(), ahead, dispose };
}

/** Whether a page defines custom elements. Any other page reloads, and so has no use for a patch. */
const definesElements = ({ sources }: PageBuild): boolean =>
  [...sources].some(([path, bytes]) => !isOfShell(path) && bytes.includes('customElement'));

/** An esbuild context that is made at its first build. */
function lazyContext(options: BuildOptions): Pick<BuildContext, 'rebuild' | 'dispose'> {
  let context: Promise<BuildContext> | undefined;
  return {
    rebuild: async () => (await (context ??= esbuild.context(options))).rebuild(),
    dispose: async () => (await context)?.dispose(),
  };
}

const withoutStyles = (options: BuildOptions): BuildOptions => ({
  ...options,
  loader: { ...options.loader, '.css': 'empty' },
  plugins: options.plugins?.filter((plugin) => plugin !== postCss),
});

/** The shape of one of the team's modules. The page's full build has checked the names already. */
function ownShapeOf(path: string): Shape | undefined {
  if (!isOwnCode(path)) return undefined;
  const text = readText(path);
  const source = /\bdefault\b/.test(text) && parseSource(path, text);
  const hasDefault =
    source && [...source.all('ExportDefaultDeclaration'), ...source.named('default')].length > 0;
  return { names: hasDefault ? ['default'] : [], hasMore: true, sheets: [] };
}
