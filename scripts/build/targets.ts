// What gets built, and how. Entries are found by their names; see docs/build.md.
import type { BuildOptions, Loader } from 'esbuild';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { encodePath, findPages, readPage, servedPathOf } from '../analysis/project/page.ts';
import { SANITIZER, wantsSanitizer } from '../analysis/project/preamble.ts';
import { chromiumOf, nodeOf, WEB_BROWSERS } from '../analysis/runtime/features.ts';
import type { Process } from '../analysis/runtime/places.ts';
import { targetMajor } from '../electron/binary.ts';
import { definesFor, type Env } from '../lib/env.ts';
import { toolingPath } from '../lib/own.ts';
import { placeInOutput, SCRIPT, withoutExtension } from '../lib/paths.ts';
import { filesIn, readManifest } from '../lib/project.ts';
import { BOOT } from '../lib/shell.ts';
import { ALLOW_SCRIPT_URLS } from '../lib/trusted-types.ts';
import { UserError } from '../lib/user-error.ts';
import { viteConfig } from '../vite/api.ts';
import type { Settings as ViteSettings } from '../vite/config.ts';
import { requireFittingShell } from './check-shell.ts';
import { followNamedFiles, leaveNodeToTheRuleCheck, type Named, postCss } from './plugins.ts';
import { relativeUrl } from './references.ts';
import { viteQueries } from './vite-syntax.ts';

export interface Target extends Process {
  name: string;
  /** The team's own entry files, where the loader-rule checks start. */
  entries: string[];
  /** The version of Electron that it is built for. */
  major: number;
  options: BuildOptions;
  /** HTML files. */
  pages: string[];
  /** If Vite builds these pages, and not esbuild. */
  vite?: ViteSettings;
  /** See `Env`. */
  webBase?: string;
  /** Filled as it is built. */
  named?: Named;
}

export const ASSETS =
  '.svg .png .jpg .jpeg .gif .webp .avif .ico .woff .woff2 .ttf .otf .eot .wasm .mp3 .wav .ogg .opus .flac .m4a .mp4 .webm .vtt .pdf'.split(
    ' ',
  );

const BACKGROUND_ENTRY = /^main\/.*\.(worker|utility)\.ts$/;
export const isBackgroundEntry = (path: string): boolean => BACKGROUND_ENTRY.test(path);

const PACKAGER_SETTINGS = 'electron-builder.yml';

const assetsAs = (loader: Loader): Record<string, Loader> =>
  Object.fromEntries(ASSETS.map((extension) => [extension, loader]));
// Not hidden files, such as the locks that editors put beside what is open.
const isVisible = (file: string): boolean => !file.includes('/.');
const find = (folder: string, pattern: RegExp): string[] =>
  filesIn(folder).filter((file) => pattern.test(file) && isVisible(file));

export const publicFiles = (): string[] => filesIn('renderer/public').filter(isVisible);

export function findTargets(env: Env, isDev: boolean): Target[] {
  requireFittingShell();
  const base = (folder: Target['folder']): Target => baseTarget(folder, env, isDev);
  const isWithVite = viteConfig() !== undefined;
  const inPage = withOptions(
    { ...base('renderer'), name: 'dev' },
    {
      entryPoints: { dev: toolingPath('dev/in-page/index.ts') },
      define: { IS_WITH_VITE: String(isWithVite) },
      banner: { js: isWithVite ? ALLOW_SCRIPT_URLS : '' },
    },
  );
  return [
    main(base('main')),
    preload(base('preload'), env.sandbox),
    ...targetsOfPages(findPages(), env, isDev),
    ...(isDev ? [inPage] : []),
  ];
}

export const baseTarget = (folder: Target['folder'], env: Env, isDev: boolean): Target => ({
  name: folder,
  folder,
  entries: [],
  isSandboxed: false,
  major: targetMajor(),
  pages: [],
  webBase: env.webBase,
  options: {
    bundle: true,
    format: 'esm',
    outdir: `out/${folder}`,
    sourcemap: isDev,
    metafile: true,
    write: false,
    logLevel: 'silent',
    define: {
      ...definesFor(folder, env, isDev),
      'process.env.NODE_ENV': isDev ? '"development"' : '"production"',
    },
  },
});

export function targetsOfPages(pages: string[], env: Env, isDev: boolean): Target[] {
  const base = baseTarget('renderer', env, isDev);
  // Pages share no chunk. In development each is built by itself, so that a save rebuilds less.
  const groups = isDev ? pages.map((page) => [page]) : [pages];
  const renderers = viteConfig()
    ? [{ ...base, name: `vite:${pages.join()}`, pages, vite: { env, major: base.major, isDev } }]
    : groups.map((some) => renderer(base, some));
  return [...renderers, ...(wantsSanitizer() ? [sanitizer(base)] : [])];
}

export const withOptions = (target: Target, options: BuildOptions): Target => ({
  ...target,
  options: { ...target.options, ...options },
});

/** These are loaded from node_modules and packaged. Any other package becomes part of out/. */
function externals(): string[] {
  const { dependencies, optionalDependencies } = readManifest();
  return ['electron', 'original-fs', ...Object.keys({ ...dependencies, ...optionalDependencies })];
}

/** The packager does not pass it on to the app. */
function appId(): string {
  const settings = existsSync(PACKAGER_SETTINGS) ? readFileSync(PACKAGER_SETTINGS, 'utf8') : '';
  return /^appId:\s*["']?([\w.-]+)["']?\s*(#.*)?$/m.exec(settings)?.[1] ?? '';
}

function main(base: Target): Target {
  const entries = [BOOT, ...find('main', BACKGROUND_ENTRY)];
  for (const file of entries) {
    const namesake = entries.find((other) => other !== file && basename(other) === basename(file));
    if (namesake)
      throw new UserError(
        `${file} and ${namesake} would both become out/main/${basename(file, '.ts')}.js. Rename one.`,
      );
  }
  return withOptions(
    { ...base, entries },
    {
      target: `node${nodeOf(base.major)}`,
      external: externals(),
      define: { ...base.options.define, 'import.meta.env.PACKAGE_ID': JSON.stringify(appId()) },
    },
  );
}

function preload(base: Target, isSandboxed: boolean): Target {
  const entries = find('preload', /^preload\/[^/.]+\.ts$/);
  const named: Named = { scripts: new Set(), files: new Set() };
  const asModule: BuildOptions = {
    outExtension: { '.js': '.mjs' },
    external: externals(),
    plugins: [
      viteQueries(false),
      followNamedFiles(named, (file) => relativeUrl('preload/index.mjs', placeInOutput(file))),
    ],
  };
  // The sandbox can load neither a module nor a package (rules sandbox-no-import, sandbox-require).
  const asScript: BuildOptions = {
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['electron'],
    plugins: [viteQueries(false)],
    logOverride: { 'empty-import-meta': 'silent' },
  };
  return withOptions(
    { ...base, entries, isSandboxed, named },
    {
      entryPoints: entries,
      platform: 'node',
      target: [`node${nodeOf(base.major)}`, `chrome${chromiumOf(base.major)}`],
      loader: { ...assetsAs('dataurl'), '.node': 'empty' }, // The rule check explains an addon.
      ...(isSandboxed ? asScript : asModule),
    },
  );
}

function renderer(base: Target, pages: string[]): Target {
  const entries = Object.fromEntries(
    pages.flatMap((page) => Object.entries(readPage(page).entries)),
  );
  return forChromium({ ...base, name: pages.join(), pages }, entries);
}

const sanitizer = (base: Target): Target =>
  withOptions(
    { ...base, name: SANITIZER },
    {
      entryPoints: { [SANITIZER]: toolingPath(`build/in-page/${SANITIZER}.ts`) },
      format: 'iife',
      minify: true,
      banner: { js: ALLOW_SCRIPT_URLS },
    },
  );

/** A script that a page, or another such script, starts by its URL. */
export const workerOf = (parent: Target, file: string): Target =>
  forChromium(
    { ...parent, name: file, pages: [] },
    { [withoutExtension(servedPathOf(file))]: file },
  );

/** Chromium resolves no package names, so all is bundled (rule bare-specifier). */
export function forChromium(base: Target, byServedPath: Record<string, string>): Target {
  const named: Named = { scripts: new Set(), guessed: new Set(), files: new Set() };
  const root = base.webBase ?? '/';
  const served = (file: string, isScript: boolean): string =>
    root +
    encodePath(isScript ? `${withoutExtension(servedPathOf(file))}.js` : servedPathOf(file)).slice(
      1,
    );
  return withOptions(
    { ...base, named, entries: Object.values(byServedPath).filter((file) => SCRIPT.test(file)) },
    {
      entryPoints: Object.entries(byServedPath).map(([url, file]) => ({
        in: file,
        out: url.slice(1),
      })),
      target: base.webBase ? WEB_BROWSERS : `chrome${chromiumOf(base.major)}`,
      minify: !base.options.sourcemap,
      publicPath: root,
      loader: assetsAs('file'),
      // As in `url(/logo.svg)` in a stylesheet.
      external: publicFiles().map(servedPathOf),
      banner: { js: ALLOW_SCRIPT_URLS },
      plugins: [
        leaveNodeToTheRuleCheck,
        viteQueries(true),
        followNamedFiles(named, served),
        postCss,
      ],
    },
  );
}
