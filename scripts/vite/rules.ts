// The loader rules, as plugins. Vite would give a page an empty stand-in for node:fs, and say nothing.
import { existsSync, readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { stringOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { reachOf } from '../analysis/ast/reach.ts';
import { positionIn, type Source } from '../analysis/ast/source.ts';
import { importsOf } from '../analysis/loads/imports.ts';
import { loadsOf } from '../analysis/loads/loads.ts';
import { isElectron, isNodeModule, NODE_OR_ELECTRON } from '../analysis/runtime/specifiers.ts';
import { warnOfInlineWorker } from '../checker/engine/check-pages.ts';
import { triggerFor } from '../checker/engine/prefilter.ts';
import { askRules, checkBundledSource } from '../checker/engine/run-rules.ts';
import { type Environment, reportTo } from '../checker/rules/context.ts';
import { type Diagnostic, diagnostic, type Located } from '../diagnostics/diagnostic.ts';
import { warnAndListErrors } from '../diagnostics/terminal.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { installedPackageOf, projectPath } from '../lib/paths.ts';
import { packageFolderOf } from '../lib/project.ts';
import type { PluginContext, Resolved } from './api.ts';
import { refusal } from './problems.ts';

const CODE = /\.([cm]?[jt]sx?|vue|svelte)$/;

const EMPTY_MODULE = '__vite-browser-external';

const fileOf = (id: string): string => id.replace(/\?.*/, '');
const isOwn = (id: string): boolean =>
  isAbsolute(id) && !/[/\\]node_modules[/\\]/.test(id) && existsSync(fileOf(id));
const environmentOf = (path: string, major: number): Environment => ({
  place: path.startsWith('shared/') ? 'shared' : 'renderer',
  major,
  bundler: 'vite',
});

/** Parses a file. Of a Vue or Svelte file only the scripts are parsed, at their original offsets. */
function parseScripts(path: string, text = readFileSync(path, 'utf8')): Source {
  if (!/\.(vue|svelte)$/.test(path)) return parseSource(path, text);
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  const scripts = text.replace(
    /<!--[^]*?-->|(<script\b(?:"[^"]*"|[^>"])*(?<!\/)>)([^]*?)(?=<\/script>)|[^][^<]*/g,
    (part, tag?: string, code?: string) => (tag ? blank(tag) + code : blank(part)),
  );
  const extension = /lang=["'][jt]sx/.test(text) ? 'tsx' : 'ts';
  return { ...parseSource(`${path}.${extension}`, scripts), path };
}

function stopAt(diagnostics: Diagnostic[]): void {
  const errors = warnAndListErrors(diagnostics);
  if (errors.length > 0) throw refusal(errors);
}

function stopAtImport(path: string, specifier: string, found: Diagnostic | undefined): void {
  if (!found) return;
  const source = parseScripts(path);
  const node = importsOf(source).find((one) => one.specifier === specifier)?.node;
  const start = node?.start ?? Math.max(readFileSync(path, 'utf8').indexOf(specifier), 0);
  stopAt([{ ...found, at: positionIn(source, { start }) }]);
}

/** Whether a specifier is Electron, or a module of Node's that no alias, plugin or package replaces. */
async function isForeign(context: PluginContext, name: string, from: string): Promise<boolean> {
  if (!isNodeModule(name)) return isElectron(name);
  const found = await context.resolve(name, from, { skipSelf: true });
  return !found || Boolean(found.external) || found.id.includes('browser-external');
}

/** The plugin that checks the team's own code. */
export const checkPageRules = (major: number): object => ({
  name: 'electron-esm:rules',
  enforce: 'pre',

  async resolveId(
    this: PluginContext,
    specifier: string,
    importer: string | undefined,
    options: { scan?: boolean },
  ): Promise<Resolved> {
    if (options.scan || !importer || !isOwn(importer) || !CODE.test(fileOf(importer))) return null;
    const path = projectPath(fileOf(importer));
    // This also catches an import in a Svelte file's markup, where `transform` does not look.
    if (await isForeign(this, specifier, importer))
      stopAtImport(
        path,
        specifier,
        askRules('checkSpecifier', specifier, environmentOf(path, major)),
      );
    if (/\?(?=.*worker)(?=.*\binline)/.test(specifier)) warnOfInlineWorker(path);
    const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
    if (found && isOwn(found.id) && !specifier.endsWith('?raw'))
      stopAtImport(path, specifier, askRules('checkEdge', path, projectPath(found.id)));
    return found;
  },

  transform: {
    order: 'pre',
    filter: {
      id: { include: /\.([cm]?[jt]sx?|vue|svelte)(\?worker_file.*)?$/ },
      code: triggerFor({ place: 'renderer', bundler: 'vite' }),
    },
    async handler(this: PluginContext, text: string, id: string): Promise<void> {
      if (!isOwn(id) || !CODE.test(fileOf(id)) || /\?(?!worker_file)/.test(id)) return;
      const path = projectPath(fileOf(id));
      const [source, environment] = [parseScripts(path, text), environmentOf(path, major)];
      const diagnostics: Located[] = [];
      const report = reportTo(diagnostics, source);
      checkBundledSource({ ...environment, source, author: 'team', report });
      for (const { specifier, node } of importsOf(source))
        if (await isForeign(this, specifier, id))
          report(node, askRules('checkSpecifier', specifier, environment));
      stopAt(diagnostics);
    },
  },
});

/** Refuses a package that always loads Node or Electron. Vite warns of a conditional load of Node. */
export const checkPackages = {
  name: 'electron-esm:packages',
  enforce: 'pre',
  resolveId: {
    filter: { id: new RegExp(`^(${NODE_OR_ELECTRON})$`) },
    async handler(this: PluginContext, specifier: string, importer = ''): Promise<string | null> {
      const file = fileOf(importer);
      if (isOwn(importer) || !isAbsolute(file) || !existsSync(file)) return null;
      if (isMappedForBrowsers(specifier, file)) return null;
      const source = parseScripts(projectPath(file));
      const load = loadsOf(source).find(
        ({ target, node }) => stringOf(target) === specifier && reachOf(source, node) === 'always',
      );
      if (!load) return isElectron(specifier) ? EMPTY_MODULE : null;
      if (!(await isForeign(this, specifier, importer))) return null;
      const name = packageNameOf(source.path.split('node_modules/').at(-1) ?? '');
      throw refusal([
        diagnostic('node-in-package', { specifier, name }, { at: positionIn(source, load.node) }),
      ]);
    },
  },
};

function isMappedForBrowsers(specifier: string, file: string): boolean {
  const folder = installedPackageOf(file) ?? packageFolderOf(file);
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return false;
  const { browser } = JSON.parse(readFileSync(manifest, 'utf8')) as { browser?: unknown };
  return typeof browser === 'object' && browser !== null && specifier in browser;
}
