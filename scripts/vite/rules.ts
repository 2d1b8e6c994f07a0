// The loader rules, as plugins. Vite would give a page an empty stand-in for node:fs, and say nothing.
import { existsSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { parseSource, type Source, stringOf } from '../analysis/ast/nodes.ts';
import { reachOf } from '../analysis/ast/reach.ts';
import { importsOf, isElectron } from '../analysis/loads/imports.ts';
import { loadsOf } from '../analysis/loads/loads.ts';
import { packageNameOf } from '../analysis/resolve/node-resolver.ts';
import {
  checkBoundary,
  checkModule,
  type Finding,
  isNodeModule,
  type Place,
} from '../analysis/runtime/places.ts';
import { warnOfInlineWorker } from '../checker/engine/check-pages.ts';
import { checkModuleGlobals } from '../checker/rules/no-commonjs-globals.ts';
import { type Problem, reportTo, warnAndListErrors } from '../diagnostics/diagnostic.ts';
import { packageFolderOf } from '../lib/project.ts';
import { projectPath } from '../lib/sources.ts';
import type { PluginContext, Resolved } from './api.ts';
import { refusal } from './problems.ts';

const CODE = /\.([cm]?[jt]sx?|vue|svelte)$/;
const NODE_OR_ELECTRON = `node:[^'"]*|electron(/[^'"]*)?|original-fs|${builtinModules.join('|')}`;
const SUSPECT = new RegExp(`\\b(require|__dirname|__filename)\\b|['"](${NODE_OR_ELECTRON})['"]`);

const EMPTY_MODULE = '__vite-browser-external';

const fileOf = (id: string): string => id.replace(/\?.*/, '');
const isOwn = (id: string): boolean =>
  isAbsolute(id) && !/[/\\]node_modules[/\\]/.test(id) && existsSync(fileOf(id));
const placeOf = (path: string): Place => (path.startsWith('shared/') ? 'shared' : 'renderer');

/** Of a Vue or Svelte file, the scripts, each where it stands. */
function parseScripts(path: string, text = readFileSync(path, 'utf8')): Source {
  if (!/\.(vue|svelte)$/.test(path)) return parseSource(path, text);
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  const scripts = text.replace(
    /<!--[^]*?-->|(<script\b(?:"[^"]*"|[^>"])*(?<!\/)>)([^]*?)(?=<\/script>)|[^][^<]*/g,
    (part, tag?: string, code?: string) => (tag ? blank(tag) + code : blank(part)),
  );
  const ending = /lang=["'][jt]sx/.test(text) ? 'tsx' : 'ts';
  return { ...parseSource(`${path}.${ending}`, scripts), path };
}

function stopAt(problems: Problem[]): void {
  const errors = warnAndListErrors(problems);
  if (errors.length > 0) throw refusal(errors);
}

function stopAtImport(path: string, specifier: string, finding: Finding | undefined): void {
  if (!finding) return;
  const problems: Problem[] = [];
  const source = parseScripts(path);
  const node = importsOf(source).find((one) => one.specifier === specifier)?.node;
  const start = node?.start ?? Math.max(readFileSync(path, 'utf8').indexOf(specifier), 0);
  reportTo(problems, source)({ start }, finding);
  stopAt(problems);
}

/** Electron, or a module of Node's for which no alias, plugin or package gives a stand-in. */
async function isForeign(context: PluginContext, name: string, from: string): Promise<boolean> {
  if (!isNodeModule(name)) return isElectron(name);
  const found = await context.resolve(name, from, { skipSelf: true });
  return !found || Boolean(found.external) || found.id.includes('browser-external');
}

/** For the team's own code. */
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
    // As in a Svelte file's markup, where the check below does not look.
    if (await isForeign(this, specifier, importer))
      stopAtImport(path, specifier, checkModule(specifier, placeOf(path)));
    if (/\?(?=.*worker)(?=.*\binline)/.test(specifier)) warnOfInlineWorker(path);
    const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
    if (found && isOwn(found.id) && !specifier.endsWith('?raw'))
      stopAtImport(path, specifier, checkBoundary(path, projectPath(found.id)));
    return found;
  },

  transform: {
    order: 'pre',
    filter: { id: { include: /\.([cm]?[jt]sx?|vue|svelte)(\?worker_file.*)?$/ }, code: SUSPECT },
    async handler(this: PluginContext, text: string, id: string): Promise<void> {
      if (!isOwn(id) || !CODE.test(fileOf(id)) || /\?(?!worker_file)/.test(id)) return;
      const path = projectPath(fileOf(id));
      const [source, place] = [parseScripts(path, text), placeOf(path)];
      const problems: Problem[] = [];
      const report = reportTo(problems, source);
      checkModuleGlobals(
        { source, place, major, author: 'team', report },
        new Set(['module', 'exports']),
      );
      for (const { specifier, node } of importsOf(source))
        if (await isForeign(this, specifier, id)) report(node, checkModule(specifier, place));
      stopAt(problems);
    },
  },
});

/** A package that only may load one of Node's modules is left to Vite, which warns of it. */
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
      const [rule, problem, fix] = checkModule(specifier, 'renderer') ?? [];
      if (!load || !rule) return isElectron(specifier) ? EMPTY_MODULE : null;
      if (!(await isForeign(this, specifier, importer))) return null;
      const name = packageNameOf(source.path.split('node_modules/').at(-1) ?? '');
      const problems: Problem[] = [];
      reportTo(problems, source)(load.node, [
        rule,
        `${problem} It comes in through "${name}".`,
        `${fix} Or give "${specifier}" a stand-in, with Vite's resolve.alias.`,
      ]);
      throw refusal(warnAndListErrors(problems));
    },
  },
};

function isMappedForBrowsers(specifier: string, file: string): boolean {
  // A package may have a package.json that only gives a folder's format.
  const folder =
    /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? packageFolderOf(file);
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return false;
  const { browser } = JSON.parse(readFileSync(manifest, 'utf8')) as { browser?: unknown };
  return typeof browser === 'object' && browser !== null && specifier in browser;
}
