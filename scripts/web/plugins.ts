// How the app's own code gets into the scripts that run in a browser.
import type { Plugin } from 'esbuild';
import { isAbsolute, join, resolve } from 'node:path';
import { toolingPath } from '../lib/own.ts';
import { isFile, isOfPackage, projectPath } from '../lib/paths.ts';
import { filesIn, packageFolder } from '../lib/project.ts';
import { readBytes, readText } from '../lib/sources.ts';
import { BUFFER_PACKAGE } from '../lib/web.ts';
import { CONNECTION, STAND_INS } from './app.ts';

export const browserPath = (file: string): string => toolingPath(`web/browser/${file}`);

/** Gives these files of browser/ other contents, whose imports start from the project's root. */
export const withContents = (contents: Record<string, string>): Plugin => ({
  name: 'with-contents',
  setup(build) {
    // By the end of the path, whose start Windows may spell in several ways.
    const filter = /[/\\]scripts[/\\]web[/\\]browser[/\\]/;
    build.onLoad({ filter }, ({ path }) => {
      const code = contents[path.split(filter).at(-1)?.replaceAll('\\', '/') ?? ''];
      return code === undefined ? undefined : { contents: code, resolveDir: resolve('.') };
    });
  },
});

/** web/main/log.ts takes the place of main/log.ts. Only the former can still import the latter. */
export const preferWebFiles: Plugin = {
  name: 'prefer-web-files',
  setup(build) {
    if (filesIn('web/main').length === 0) return;
    build.onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
      if (pluginData || isOfPackage(projectPath(resolveDir))) return undefined;
      const found = await build.resolve(path, { importer, kind, resolveDir, pluginData: true });
      const original = isAbsolute(found.path) ? projectPath(found.path) : '';
      const own = `web/${original}`;
      return original.startsWith('main/') && own !== projectPath(importer) && isFile(own)
        ? { path: resolve(own) }
        : undefined;
    });
  },
};

/** connection.ts knows an async function by its constructor, and the build leaves no such function. */
const IS_ASYNC = /work\.constructor\.name === ["']AsyncFunction["']/;
const IS_ASYNC_ONCE_BUILT = String.raw`/^[^{]*(\{\s*return )?[\w$]+\([\w$ ]+,\s*\w+,\s*function\s*\*/.test(work)`;

export const forDatabaseWorker: Plugin = {
  name: 'for-database-worker',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer }) => {
      const file = STAND_INS[projectPath(importer)]?.[path] ?? STAND_INS['*']?.[path];
      return file ? { path: browserPath(`database/${file}`) } : undefined;
    });
    // So that it is left out of a worker in which nothing names Buffer.
    build.onResolve({ filter: /^buffer\/index\.js$/ }, () => ({
      path: join(packageFolder(BUFFER_PACKAGE), 'index.js'),
      sideEffects: false,
    }));
    build.onLoad({ filter: /connection\.ts$/ }, ({ path }) => {
      if (projectPath(path) !== CONNECTION) return undefined;
      return {
        contents: readText(CONNECTION).replace(IS_ASYNC, () => IS_ASYNC_ONCE_BUILT),
        loader: 'ts',
      };
    });
    // The package names workers of its own, which we never start and so must not build.
    build.onLoad({ filter: /[/\\]sqlite-wasm[/\\].*\.mjs$/ }, ({ path }) => ({
      contents: readBytes(path),
    }));
  },
};
