// The pages of a project that has handed them to Vite.
import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { filesToCopy } from '../analysis/project/linked-files.ts';
import { encodePath, readPage, servedAt, servedPathOf } from '../analysis/project/page.ts';
import { checkPage, warnOfInlineScripts, warnOfWebviews } from '../checker/engine/check-pages.ts';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { projectPath } from '../lib/paths.ts';
import { filesIn } from '../lib/project.ts';
import { remove } from '../lib/remove.js';
import { type Files, readBytes } from '../lib/sources.ts';
import { importVite } from './api.ts';
import { type Settings, sharedConfig } from './config.ts';
import { errorsOfVite, refusal } from './problems.ts';

/** In watch mode Vite's server has the pages, and this gives only the files that their HTML names. */
export async function compileWithVite(
  paths: string[],
  settings: Settings,
): Promise<{ files: Files; inputs: string[]; errors: Diagnostic[] }> {
  const pages = paths.map((path) => ({ path, ...readPage(path) }));
  const errors = pages.flatMap((page) => checkPage(page.path, page, []));
  const inputs = [...paths, ...pages.flatMap((page) => page.files)];
  if (errors.length > 0) return { files: new Map(), inputs, errors };
  try {
    const { files, sources, others } = settings.isDev
      ? { files: new Map() as Files, sources: [], others: [] }
      : await buildPages(paths, settings);
    for (const page of pages) {
      const built = files.get(servedAt(servedPathOf(page.path)));
      const html = built ? Buffer.from(built).toString() : page.html;
      // Vite leaves alone a classic script, and a frame's file.
      const left = page.files.filter((file) => html.includes(encodePath(servedPathOf(file))));
      for (const file of left.flatMap(filesToCopy))
        files.set(servedAt(servedPathOf(file)), readBytes(file));
      if (built) warnOfInlineScripts(page.path, html);
      errors.push(...checkPage(page.path, page, sources));
    }
    warnOfWebviews(sources);
    return { files, inputs: [...inputs, ...sources, ...others], errors };
  } catch (error) {
    return { files: new Map(), inputs, errors: errorsOfVite(error) };
  }
}

/** `sources` are the pages' modules. `others` are the workers' modules, and the assets. */
async function buildPages(
  pages: string[],
  settings: Settings,
): Promise<{ files: Files; sources: string[]; others: string[] }> {
  const vite = await importVite();
  mkdirSync('.cache', { recursive: true });
  // Not into memory, for some plugins write files of their own beside the bundle.
  const outDir = resolve(mkdtempSync('.cache/pages-'));
  const sources: string[] = [];
  const others: string[] = [];
  const listOthers = {
    name: 'electron-esm:inputs',
    generateBundle(_options: unknown, bundle: Bundle): void {
      for (const { moduleIds = [], originalFileNames = [] } of Object.values(bundle))
        for (const file of [...moduleIds, ...originalFileNames])
          others.push(projectPath(resolve('renderer', file)));
    },
  };
  const ofBuild = {
    name: 'electron-esm:build',
    config({ build }: { build: { rolldownOptions: { input?: unknown } } }): object {
      // Vite would merge a returned `input` with the team's, and the pages are to replace that.
      build.rolldownOptions.input = pages.map((page) => resolve(page));
      const chunkSizeWarningLimit = Infinity; // Chunks load from the disk.
      const folder = { outDir, emptyOutDir: false, copyPublicDir: false };
      return {
        build: { ...folder, reportCompressedSize: false, chunkSizeWarningLimit },
        worker: { plugins: () => [listOthers] },
      };
    },
    moduleParsed: ({ id }: { id: string }) => void sources.push(projectPath(id)),
    generateBundle: (_options: unknown, bundle: Bundle) => refuseUncompiled(bundle),
  };
  const { NODE_ENV } = process.env;
  process.env.NODE_ENV = 'production'; // Whatever the mode, and whatever the shell has set.
  try {
    const logger = vite.createLogger('warn', { allowClearScreen: false });
    const customLogger = Object.assign(logger, { error() {} }); // Errors are thrown as well.
    await vite.build({
      ...sharedConfig(settings, [ofBuild, listOthers]),
      logLevel: 'warn',
      customLogger,
    });
    const files: Files = new Map(
      filesIn(outDir).map((file) => [servedAt(file.slice(outDir.length)), readFileSync(file)]),
    );
    return { files, sources, others };
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
    remove(outDir);
  }
}

type Bundle = Record<
  string,
  { fileName: string; moduleIds?: string[]; originalFileNames?: string[] }
>;

/** Refuses TypeScript or JSX that is named by URL: Vite's server compiles it, but its build copies it. */
function refuseUncompiled(bundle: Bundle): void {
  const errors = Object.values(bundle)
    .filter(({ fileName }) => /\.([cm]?ts|[jt]sx)$/.test(fileName))
    .map(({ fileName, originalFileNames: [source = fileName] = [] }) => {
      const file = projectPath(resolve('renderer', source));
      const at = { file, line: 1, column: 1 };
      return diagnostic('vite-copies-source', { name: basename(file) }, { at });
    });
  if (errors.length > 0) throw refusal(errors);
}
