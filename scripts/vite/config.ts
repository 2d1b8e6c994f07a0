// What is laid over the team's Vite configuration, so that a page means what it means without Vite.
import { posix, resolve } from 'node:path';
import { createLocator } from '../analysis/project/locator.ts';
import { chromiumOf, WEB_BROWSERS } from '../analysis/runtime/features.ts';
import { diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { warn } from '../diagnostics/terminal.ts';
import { definesFor, type Env } from '../lib/env.ts';
import { ALLOW_SCRIPT_URLS } from '../lib/trusted-types.ts';
import { importVite, viteConfig } from './api.ts';
import { addPreamble, entriesOfPages, pagesAsWritten } from './html.ts';
import { folderAliases, followTsconfigPaths, preferPackagesToPages } from './resolving.ts';
import { checkPackages, checkPageRules } from './rules.ts';

export interface Settings {
  env: Env;
  /** Of the Electron in use. */
  major: number;
  isDev: boolean;
}

interface TeamConfig {
  build?: { assetsInlineLimit?: unknown; cssMinify?: unknown };
  worker?: { format?: string };
  server?: { proxy?: object };
}

export function sharedConfig({ env, major, isDev }: Settings, morePlugins: object[] = []): object {
  const { 'import.meta.env': _envObject, ...define } = definesFor('renderer', env, isDev);
  const target = env.webBase ? WEB_BROWSERS : `chrome${chromiumOf(major)}`;
  // Without strict order, a shared chunk runs before what is imported above it (rule bundler-order).
  const output = { postBanner: ALLOW_SCRIPT_URLS, strictExecutionOrder: true };
  const ofAllCode = [checkPageRules(major), checkPackages, followTsconfigPaths(createLocator())];
  return {
    configFile: resolve(viteConfig() ?? ''),
    root: resolve('renderer'),
    base: env.webBase ?? '/',
    publicDir: 'public',
    // Plugins know a bundled package by this folder's name, and leave it alone.
    cacheDir: resolve('.cache/node_modules/.vite'),
    clearScreen: false,
    mode: env.mode,
    envDir: resolve('.'),
    envPrefix: ['RENDERER_', 'APP_'],
    define,
    resolve: { alias: folderAliases() },
    plugins: [
      defaults,
      pagesAsWritten,
      addPreamble,
      preferPackagesToPages,
      ...ofAllCode,
      ...(isDev ? [compileFor(target)] : []),
      ...morePlugins,
    ],
    optimizeDeps: {
      entries: entriesOfPages().map((file) => posix.relative('renderer', file)),
      exclude: ['electron'], // The rule check explains it.
      rolldownOptions: { plugins: [checkPackages] },
    },
    worker: { plugins: () => ofAllCode, rolldownOptions: { output } },
    build: { target, modulePreload: { polyfill: false }, rolldownOptions: { output } },
  };
}

/** Vite's server takes its target from the `oxc` options, and ignores `esbuild` options beside them. */
const compileFor = (target: string | string[]): object => ({
  name: 'electron-esm:target',
  enforce: 'post',
  config: {
    order: 'post',
    async handler(config: { esbuild?: unknown; oxc?: object | false }): Promise<void> {
      if (config.oxc === false) return;
      if (config.esbuild && !config.oxc) {
        // Vite converts them here as it does for a build.
        const alone = { configFile: false, envDir: false, esbuild: config.esbuild };
        config.oxc = (await (await importVite()).resolveConfig(alone, 'serve')).oxc;
        delete config.esbuild;
      }
      config.oxc = { ...config.oxc, target };
    },
  },
});

const defaults = {
  name: 'electron-esm:defaults',
  config({ build, worker, server }: TeamConfig): TeamConfig {
    if (server?.proxy)
      warn(diagnostic('server-proxy', {}, { ...WARNING, at: { file: viteConfig() ?? '' } }));
    return {
      build: {
        // The policy refuses a data: URL for a script or a frame, and only a build would make one.
        assetsInlineLimit: build?.assetsInlineLimit ?? 0,
        // The minifier fails on CSS errors that Chromium and Vite's server accept, and names no file.
        cssMinify: build?.cssMinify ?? false,
      },
      worker: { format: worker?.format ?? 'es' }, // Or a top-level await would stop only the build.
    };
  },
};
