// The scripts that take the place of main, the preload and the database worker.
import type { BuildOptions, Plugin } from 'esbuild';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { versionOf } from '../add/edits/manifest.ts';
import { filesToCopy } from '../analysis/project/linked-files.ts';
import { servedAt, servedPathOf } from '../analysis/project/page.ts';
import type { Compiled } from '../build/compiled.ts';
import { errorsOfEsbuild, esbuild } from '../build/esbuild.ts';
import { forChromium, type Target, withOptions } from '../build/targets.ts';
import { checkGlobImports, fileOfInput } from '../build/vite-syntax.ts';
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { DiagnosticError, warnAndListErrors } from '../diagnostics/terminal.ts';
import { packageFolder } from '../lib/project.ts';
import { type Files, readBytes } from '../lib/sources.ts';
import { BUFFER_PACKAGE, DATABASE_QUERIES, SQLITE_PACKAGE } from '../lib/web.ts';
import { APP_FOR_DATABASE, APP_FOR_PAGES, reexport } from './app.ts';
import type { Site } from './browser/messages.ts';
import { checkForBrowser } from './check.ts';
import { browserPath, forDatabaseWorker, preferWebFiles, withContents } from './plugins.ts';

/** Not a name that starts with a dot or an underscore, which some hosts do not serve. */
export const RUNTIME_FOLDER = '/web-runtime';

export interface Script extends Compiled {
  /** Below the site's base. It has a hash of the contents. */
  path: string;
}

export const hasDatabase = (): boolean => existsSync(DATABASE_QUERIES);

export function compilePageScript(base: Target, site: Site): Promise<Script> {
  const app = `${reexport(APP_FOR_PAGES)}export const site = ${JSON.stringify(site)};`;
  return compileScript(base, 'page', 'page/index.ts', [withContents({ 'page/app.ts': app })]);
}

export function compileDatabaseWorker(base: Target): Promise<Script> {
  requireSqlite();
  const contents = withContents({
    'database/app.ts': reexport(APP_FOR_DATABASE),
    'database/buffer.ts': `export { Buffer } from '${BUFFER_PACKAGE}/index.js';`,
    'database/sqlite-package.ts': `export { default as initSqlite } from '${SQLITE_PACKAGE}';
      export { default as wasmUrl } from '${SQLITE_PACKAGE}/sqlite3.wasm';`,
  });
  // See browser/database/async-context.ts.
  const supported = { 'async-await': false, 'async-generator': false, 'for-await': false };
  return compileScript(base, 'database', 'database/index.ts', [forDatabaseWorker, contents], {
    supported,
    inject: isInstalled(BUFFER_PACKAGE) ? [browserPath('database/buffer.ts')] : [],
  });
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(packageFolder(name));
  } catch {
    return false;
  }
}

function requireSqlite(): void {
  if (isInstalled(SQLITE_PACKAGE)) return;
  const args = { version: versionOf(SQLITE_PACKAGE) };
  throw new DiagnosticError([
    diagnostic('sqlite-not-installed', args, { at: { file: DATABASE_QUERIES } }),
  ]);
}

/** As a page's code is built, with its assets and workers, except that it may import from main/. */
export async function compileScript(
  base: Target,
  name: string,
  entry: string,
  plugins: Plugin[],
  options: BuildOptions = {},
): Promise<Script> {
  const target = forChromium(base, { [`${RUNTIME_FOLDER}/${name}`]: browserPath(entry) });
  const ofPages = (target.options.plugins ?? []).filter((plugin) => plugin.name !== 'postcss');
  const { options: all, named } = withOptions(target, {
    entryNames: '[dir]/[name]-[hash]',
    assetNames: `${RUNTIME_FOLDER.slice(1)}/[name]-[hash]`,
    loader: { ...target.options.loader, '.sql': 'text', '.txt': 'text' }, // As in main.
    plugins: [...plugins, preferWebFiles, ...ofPages],
    ...options,
  });
  try {
    const { outputFiles, metafile } = await esbuild.build({ ...all, metafile: true, write: false });
    const bundled = Object.keys(metafile.inputs);
    const files: Files = new Map(outputFiles.map(({ path, contents }) => [path, contents]));
    const copies = [...(named?.files ?? [])].flatMap(filesToCopy);
    for (const file of copies) files.set(servedAt(servedPathOf(file)), readBytes(file));
    const [output = ''] =
      Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint) ?? [];
    return {
      path: `${RUNTIME_FOLDER}/${basename(output)}`,
      files,
      inputs: [...bundled.map(fileOfInput), ...copies],
      errors: [...warnAndListErrors(checkForBrowser(metafile)), ...checkGlobImports(bundled)],
      workers: [...(named?.scripts ?? [])],
      guessed: [...(named?.guessed ?? [])],
    };
  } catch (error) {
    return { path: '', files: new Map(), inputs: [], errors: errorsOfEsbuild(error) };
  }
}
