// What gets built, and how. Entries are found by their names; see docs/commands.md.
import type { BuildOptions, Loader, Plugin } from 'esbuild';
import { existsSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { basename, dirname } from 'node:path';
import { APP_ENTRY } from '../dev/app-entry.ts';
import { filesIn, readManifest } from '../lib/project.ts';
import { UserError } from '../lib/user-error.ts';
import { definesFor, type Env } from './env.ts';

export interface Target {
  name: string;
  folder: 'main' | 'preload' | 'renderer';
  /** The team's own entry files, where the loader-rule checks start. */
  entries: string[];
  isSandboxed: boolean;
  options: BuildOptions;
  /** HTML files, which are copied. */
  pages: string[];
}

// What the oldest supported Electron, 28, contains.
const NODE = 'node18.18';
const CHROMIUM = 'chrome120';
const ASSETS = '.svg .png .jpg .jpeg .gif .webp .avif .woff .woff2 .ttf .otf .wasm'.split(' ');

const assetsAs = (loader: Loader): Record<string, Loader> =>
  Object.fromEntries(ASSETS.map((ending) => [ending, loader]));
// Not hidden files, such as the locks that editors put beside what is open.
const find = (folder: string, pattern: RegExp): string[] =>
  filesIn(folder).filter((file) => pattern.test(file) && !file.includes('/.'));

export function findTargets(env: Env, isDev: boolean): Target[] {
  const pages = find('renderer', /^renderer\/[^/]+\/index\.html$/);
  // In development pages share no chunk, so each is built by itself and a save rebuilds less.
  const renderers = isDev
    ? [...pages.map((page) => renderer([page], isDev)), devScript()]
    : [renderer(pages, isDev)];
  return [main(isDev), preload(env.sandbox), ...renderers].map((target) => ({
    ...target,
    options: {
      bundle: true,
      format: 'esm',
      outdir: `out/${target.folder}`,
      sourcemap: isDev,
      metafile: true,
      write: false,
      logLevel: 'silent',
      ...target.options,
      define: { ...definesFor(target.folder, env), ...target.options.define },
    },
  }));
}

/** `dependencies` are loaded from node_modules and packaged. Everything else is bundled. */
const externals = (): string[] => [
  'electron',
  'original-fs',
  ...Object.keys(readManifest().dependencies ?? {}),
];

function main(isDev: boolean): Target {
  const entries = ['main/boot.ts', 'main/index.ts', ...find('main', /\.(worker|utility)\.ts$/)];
  const entryPoints: Record<string, string> = {};
  for (const file of entries) {
    const name = isDev && file === 'main/boot.ts' ? APP_ENTRY : basename(file, '.ts');
    if (entryPoints[name])
      throw new UserError(
        `${entryPoints[name]} and ${file} would both become out/main/${name}.js. Rename one.`,
      );
    entryPoints[name] = file;
  }
  // Not minified, so that the stack traces in users' logs can be read.
  const options: BuildOptions = {
    entryPoints,
    platform: 'node',
    target: NODE,
    splitting: true,
    external: externals(),
    loader: assetsAs('file'),
  };
  return { name: 'main', folder: 'main', entries, isSandboxed: false, options, pages: [] };
}

function preload(isSandboxed: boolean): Target {
  const entries = find('preload', /^preload\/[^/.]+\.ts$/);
  const asModule: BuildOptions = { outExtension: { '.js': '.mjs' }, external: externals() };
  // The sandbox can load neither a module nor a package (rules sandbox-no-import, sandbox-require).
  const asScript: BuildOptions = {
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['electron'],
    logOverride: { 'empty-import-meta': 'silent' },
  };
  const options: BuildOptions = {
    entryPoints: entries,
    platform: 'node',
    target: [NODE, CHROMIUM],
    loader: assetsAs('dataurl'),
    ...(isSandboxed ? asScript : asModule),
  };
  return { name: 'preload', folder: 'preload', entries, isSandboxed, options, pages: [] };
}

function renderer(pages: string[], isDev: boolean): Target {
  const entries = pages.map((page) => page.replace(/html$/, 'ts')).filter(existsSync);
  const entryPoints = Object.fromEntries(
    entries.map((file) => [`${basename(dirname(file))}/index`, file]),
  );
  // Chromium resolves no package names, so all is bundled (rule bare-specifier).
  const options: BuildOptions = {
    entryPoints,
    target: CHROMIUM,
    minify: !isDev,
    // A hot update runs a page's code again, which it could not do to a chunk that is cached.
    splitting: !isDev,
    publicPath: '/',
    loader: assetsAs('file'),
    plugins: [leaveNodeToTheRuleCheck],
  };
  return { name: pages.join(), folder: 'renderer', entries, isSandboxed: false, options, pages };
}

function devScript(): Target {
  const options = { entryPoints: { dev: 'scripts/dev/in-page/index.ts' }, target: CHROMIUM };
  return { name: 'dev', folder: 'renderer', entries: [], isSandboxed: false, options, pages: [] };
}

/** esbuild would only say that it cannot resolve these. The rule check says why, and what to do. */
const leaveNodeToTheRuleCheck: Plugin = {
  name: 'leave-node-to-the-rule-check',
  setup(build) {
    const filter = new RegExp(`^(node:.*|electron(/.*)?|${builtinModules.join('|')})$`);
    build.onResolve({ filter }, async ({ path, importer, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      // A package may bring a browser version of a built-in, or map it to nothing.
      const mayHaveStandIn = importer.includes('node_modules') && !path.startsWith('electron');
      const standIn =
        mayHaveStandIn &&
        (await build.resolve(path, { importer, kind, resolveDir, pluginData: true }));
      return standIn && standIn.errors.length === 0 ? undefined : { path, external: true };
    });
  },
};
