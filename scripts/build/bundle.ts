// Bundles a page, a page's worker or the preloads.
import type { BuildContext, BuildOptions, BuildResult, Metafile } from 'esbuild';
import { projectPath } from '../lib/paths.ts';
import { esbuild } from './esbuild.ts';
import { NAMED_FILES } from './plugins.ts';
import type { Target } from './targets.ts';

export interface Bundler {
  bundle: () => Promise<BuildResult>;
  dispose: () => Promise<void>;
}

/** A bundler that keeps esbuild's context, so that watch mode can rebuild incrementally. */
export function createBundler({ options: full, pages }: Target): Bundler {
  // The NAMED_FILES plug-in passes every file through this thread, so it is added only when needed.
  let options: BuildOptions = {
    ...full,
    plugins: full.plugins?.filter(({ name }) => name !== NAMED_FILES),
  };
  let context: BuildContext | undefined;
  const dispose = async (): Promise<void> => context?.dispose();

  async function bundle(): Promise<BuildResult> {
    context ??= await esbuild.context(options);
    const unsplit = await context.rebuild();
    if (
      options !== full &&
      unsplit.outputFiles?.some(
        ({ path, text }) => /js$/.test(path) && text.includes('import.meta.url'),
      )
    ) {
      await dispose();
      [options, context] = [full, undefined];
      return bundle();
    }
    // A hot update runs a page's code again, which it could not do to a chunk that is cached.
    return pages.length === 0 || options.sourcemap ? unsplit : withLazyChunks(unsplit, options);
  }
  return { bundle, dispose };
}

/**
 * An `import()` gets a file of its own only where nothing is then shared between files: a shared
 * chunk would run before the modules that are imported above it (rule bundler-order).
 */
async function withLazyChunks(unsplit: BuildResult, options: BuildOptions): Promise<BuildResult> {
  const { inputs: graph, outputs: made } = unsplit.metafile as Metafile;
  const importsLazily = (path: string): boolean =>
    graph[path]?.imports.some(({ kind, external }) => kind === 'dynamic-import' && !external) ??
    false;
  const outputs = new Map(unsplit.outputFiles?.map((file) => [file.path, file]));
  for (const [path, { entryPoint, inputs }] of Object.entries(made)) {
    if (!entryPoint || !Object.keys(inputs).some(importsLazily)) continue;
    const out = projectPath(path).replace(/^out\/renderer\/|\.js$/g, '');
    const split = await esbuild.build({
      ...options,
      entryPoints: [{ in: entryPoint, out }],
      splitting: true,
      metafile: true,
      write: false,
    });
    const isShared = Object.entries(split.metafile.outputs).some(
      ([name, chunk]) =>
        name.endsWith('.js') && !chunk.entryPoint && Object.keys(chunk.inputs).length > 0,
    );
    if (!isShared) for (const file of split.outputFiles) outputs.set(file.path, file);
  }
  return { ...unsplit, outputFiles: [...outputs.values()] };
}
