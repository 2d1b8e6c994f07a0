// What pages and preloads need of esbuild beyond its own options.
import type { OnLoadResult, Plugin } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { calleeName, parentOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { createLocator } from '../analysis/project/locator.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { isRelative } from '../analysis/runtime/specifiers.ts';
import { reportTo } from '../checker/rules/context.ts';
import type { Located } from '../diagnostics/diagnostic.ts';
import { isOfPackage, projectPath, SCRIPT, TYPESCRIPT } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { asEsbuildError } from './esbuild.ts';
import { rewrite, urlReferencesIn } from './references.ts';

/** Leaves imports of Node and Electron to the rule check, which explains more than esbuild would. */
export const leaveNodeToTheRuleCheck: Plugin = {
  name: 'leave-node-to-the-rule-check',
  setup(build) {
    const filter = new RegExp(`^(node:.*|electron(/.*)?|${builtinModules.join('|')})$`);
    build.onResolve({ filter }, async ({ path, importer, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      // A package may bring a browser version of a built-in, or map it to nothing.
      const mayHavePolyfill = isOfPackage(importer) && !path.startsWith('electron');
      const polyfill =
        mayHavePolyfill &&
        (await build.resolve(path, { importer, kind, resolveDir, pluginData: true }));
      return polyfill && polyfill.errors.length === 0 ? undefined : { path, external: true };
    });
  },
};

/** What the modules of one bundle name with `new URL(…, import.meta.url)`. */
export interface Named {
  /** The scripts to bundle as workers. */
  scripts: Set<string>;
  /** The `scripts` of packages that are not visibly started as workers. They may be for Node. */
  guessed?: Set<string>;
  /** The files to copy. */
  files: Set<string>;
}

export const NAMED_FILES = 'named-files';
const STARTS_A_SCRIPT = /^(Worker|SharedWorker|register|addModule)$/;

/** A package's script that imports nothing, as pdf.js's worker, is best left as its author built it. */
function isReadyToServe(file: string): boolean {
  if (file.startsWith('renderer/public/')) return true;
  if (!isOfPackage(file) || TYPESCRIPT.test(file)) return false;
  const [imports] = lex(readText(file));
  // A lazy import of a package, or of one of Node's modules, is meant for other environments.
  return imports.every(
    ({ type, specifier }) =>
      type === 'import-meta' ||
      (type === 'dynamic' && !isRelative(specifier ?? '')) ||
      /^(\w+:|\/)/.test(specifier ?? ''),
  );
}

export function followNamedFiles(
  named: Named,
  urlOf: (file: string, isScript: boolean) => string,
): Plugin {
  return {
    name: NAMED_FILES,
    setup(build) {
      let locator = createLocator();
      build.onStart(() => void (locator = createLocator()));
      build.onLoad(
        { filter: /\.[cm]?[jt]sx?$/, namespace: 'file' },
        (args): OnLoadResult | undefined => {
          const text = readFileSync(args.path, 'utf8');
          if (!text.includes('import.meta.url')) return undefined;
          const path = projectPath(args.path);
          const source = parseSource(path, text);
          const errors: Located[] = [];
          const references = urlReferencesIn(source, path, locator, reportTo(errors, source));
          const scripts = new Set<string>();
          for (const { node, files } of references) {
            const user = parentOf(node);
            const isStarted =
              user && 'callee' in user && STARTS_A_SCRIPT.test(calleeName(user) ?? '');
            for (const file of files.values()) {
              const isScript = SCRIPT.test(file) && (isStarted || !isReadyToServe(file));
              if (isScript) scripts.add(file);
              if (isScript && !isStarted && isOfPackage(file)) named.guessed?.add(file);
              (isScript ? named.scripts : named.files).add(file);
            }
          }
          const extension = extname(path).replace(/^\.[cm]?/, '') as 'js' | 'jsx' | 'ts' | 'tsx';
          return {
            contents: rewrite(
              text,
              references,
              (file, written) =>
                urlOf(file, scripts.has(file)) + (/[?#].*/.exec(written)?.[0] ?? ''),
            ),
            loader: extension,
            errors: errors.map(asEsbuildError),
          };
        },
      );
    },
  };
}

interface PostCss {
  process: (css: string, options: { from: string }) => PromiseLike<{ css: string }>;
}

export const POSTCSS_CONFIG = 'postcss.config.js';

/** With that file in the project, the team's stylesheets pass through PostCSS, as Tailwind needs. */
export const postCss: Plugin = {
  name: 'postcss',
  async setup(build) {
    if (!existsSync(POSTCSS_CONFIG)) return;
    const require = createRequire(resolve('package.json'));
    const url = `${pathToFileURL(POSTCSS_CONFIG).href}?${encodeURIComponent(readFileSync(POSTCSS_CONFIG, 'utf8'))}`;
    const { plugins } = (
      (await import(url)) as { default: { plugins: unknown[] | Record<string, unknown> } }
    ).default;
    const create = (name: string, options: unknown): unknown =>
      (require(name) as (options: unknown) => unknown)(options);
    const list = Array.isArray(plugins)
      ? plugins
      : Object.entries(plugins).map((entry) => create(...entry));
    const processor = create('postcss', list) as PostCss;
    build.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      if (isOfPackage(path)) return undefined;
      const { css } = await processor.process(readFileSync(path, 'utf8'), { from: path });
      return { contents: css, loader: path.endsWith('.module.css') ? 'local-css' : 'css' };
    });
  },
};

// Released under this path.
export { ALLOW_SCRIPT_URLS } from '../lib/trusted-types.ts';
