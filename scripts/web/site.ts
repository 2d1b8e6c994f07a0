// The whole site, in memory.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { servedAt, servedPathOf } from '../analysis/project/page.ts';
import { requireFittingShell } from '../build/check-shell.ts';
import { compileTarget, compileTargets } from '../build/compile.ts';
import type { Compiled } from '../build/compiled.ts';
import { LICENSES_FILE, licensesOf } from '../build/licenses.ts';
import { baseTarget, publicFiles, type Target, targetsOfPages } from '../build/targets.ts';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import type { Env } from '../lib/env.ts';
import { pathFrom } from '../lib/paths.ts';
import { below } from './base.ts';
import type { Site } from './browser/messages.ts';
import { changeTexts, type SiteFiles } from './files.ts';
import { type Head, NOT_FOUND, withHead, withPolicy } from './html.ts';
import { LARGE_ICON, MANIFEST, manifestFiles, SMALL_ICON } from './manifest.ts';
import { pointAtBase } from './point-at-base.ts';
import { readContentPolicy } from './policy.ts';
import {
  compileDatabaseWorker,
  compilePageScript,
  hasDatabase,
  RUNTIME_FOLDER,
  type Script,
} from './runtime.ts';
import { compileServiceWorker, SERVICE_WORKER } from './service-worker.ts';
import { findRoutes, htmlOf, readSettings } from './settings.ts';

export interface CompiledSite {
  files: SiteFiles;
  inputs: string[];
  /** If there are any, `files` is not to be used. */
  errors: Diagnostic[];
  pages: string[];
  /** For the pages that Vite's server makes. */
  head: Head;
}

export const DEV_SCRIPT = `${RUNTIME_FOLDER}/dev.js`;
const LICENSES = `/${basename(LICENSES_FILE)}`;
const NOT_FOUND_PAGE = '/404.html';
/** The app does not need these to run offline. */
const NOT_INSTALLED = [LICENSES, NOT_FOUND_PAGE, LARGE_ICON];

export async function compileSite(env: Env, isDev: boolean): Promise<CompiledSite> {
  requireFittingShell();
  const [settings, base] = [readSettings(), env.webBase ?? '/'];
  const site: Site = {
    base,
    storageName: `${settings.storageName} ${base}`,
    routes: findRoutes(settings),
    serviceWorker: isDev ? undefined : below(base, SERVICE_WORKER),
  };
  const pages = Object.keys(site.routes);
  const target = baseTarget('renderer', env, isDev);
  const [policy, { pageScript, files: built, inputs, errors }] = await Promise.all([
    readContentPolicy(target),
    compileCode(target, site, targetsOfPages(pages.map(htmlOf), env, isDev)),
  ]);

  const files: SiteFiles = new Map(
    [...built].map(([path, contents]) => [`/${pathFrom(servedAt(''), path)}`, contents]),
  );
  errors.push(...shadowingFiles());
  for (const [path, contents] of manifestFiles(base, settings)) files.set(path, contents);
  const head: Head = {
    policy,
    version: versionOf(files, policy),
    scripts: [pageScript, ...(isDev ? [DEV_SCRIPT] : [])].map((path) => below(base, path)),
    manifest: below(base, MANIFEST),
    icon: files.has(SMALL_ICON) ? below(base, SMALL_ICON) : undefined,
  };
  const compiled = { files, inputs, errors, pages, head };
  if (errors.length > 0) return compiled;
  if (isDev) finishHtml(compiled);
  else await finishForHost(compiled, site);
  return compiled;
}

/** The service worker comes last, since it lists the other files as they are served. */
async function finishForHost(compiled: CompiledSite, { base, storageName }: Site): Promise<void> {
  const { files, inputs, pages, head } = compiled;
  const { version } = head;
  pointAtBase({ files, inputs, pages, version }, base);
  finishHtml(compiled);
  files.set(LICENSES, Buffer.from(licensesOf(inputs)));
  const installed = [...files].filter(
    ([path]) => !NOT_INSTALLED.includes(path) && !isForHost(path),
  );
  files.set(
    SERVICE_WORKER,
    await compileServiceWorker({ base, storageName, version, pages }, installed),
  );
}

/** As _headers and _redirects are. The host reads them, and does not serve them. */
const isForHost = (path: string): boolean =>
  /^\/(_\w+|CNAME|web\.config|staticwebapp\.config\.json|vercel\.json)$/.test(path);

/** The pages, the scripts that serve them, the workers of all those, and renderer/public. */
async function compileCode(
  base: Target,
  site: Site,
  ofPages: Target[],
): Promise<Compiled & { pageScript: string }> {
  const worker = hasDatabase() ? await compileDatabaseWorker(base) : undefined;
  const page = await compilePageScript(base, {
    ...site,
    databaseWorker: worker && below(site.base, worker.path),
  });
  // These are built already. As targets, they get the workers that they name built too.
  const scripts = new Map<Target, Script>(
    [page, ...(worker ? [worker] : [])].map((script) => [{ ...base }, script]),
  );
  const compiled = await compileTargets(
    [...ofPages, ...scripts.keys()],
    async (target) => scripts.get(target) ?? compileTarget(target),
  );
  return { ...compiled, pageScript: page.path };
}

const shadowingFiles = (): Diagnostic[] =>
  publicFiles()
    .filter((file) => ['/index.html', MANIFEST, SERVICE_WORKER].includes(servedPathOf(file)))
    .map((file) => diagnostic('public-file-shadows', { file }));

function versionOf(files: SiteFiles, policy: string): string {
  const hash = createHash('sha256').update(policy);
  for (const path of [...files.keys()].sort()) hash.update(path).update(files.get(path) ?? '');
  return hash.digest('hex').slice(0, 12);
}

function finishHtml({ files, pages, head }: CompiledSite): void {
  if (!files.has(NOT_FOUND_PAGE)) files.set(NOT_FOUND_PAGE, Buffer.from(NOT_FOUND));
  changeTexts(files, /\.html?$/, (html, path) => {
    const page = pages.find((one) => path === `/${one}/index.html`);
    return page || path === NOT_FOUND_PAGE ? withHead(html, head, page) : withPolicy(html, head);
  });
  const home = files.get('/home/index.html');
  if (home) files.set('/index.html', home);
}
