// What is wrong with the pages. Vite compiles only what is requested and never says that an error
// is fixed, so after each save this requests all that the pages import. Vite has most of it cached.
import { isDeepStrictEqual } from 'node:util';
import { lex } from '../analysis/resolve/exports.ts';
import { type Diagnostic, distinct } from '../diagnostics/diagnostic.ts';
import { memoize } from '../lib/memoize.ts';
import type { Middleware, Server } from './api.ts';
import { entriesOfPages, sourceUrlOf } from './html.ts';
import type { ViteMessage } from './messages.ts';
import { errorsOfVite } from './problems.ts';

/** The check waits this long, so that the hot update goes first. */
const DELAY_MS = 150;

/** A module's URL, without the `import` and `t=` queries that Vite adds for one request. */
const moduleOf = (url: string): string =>
  url.replace(/(?<=[?&])(import|t=\d+)(&|$)/g, '').replace(/[?&]$/, '');

/** Vite remembers for good that a stylesheet's import was not there. */
const missesStylesheet = (one: Diagnostic): boolean =>
  one.code === 'vite-error' && one.args.isStylesheetMissing;

const byPlace = ({ at: a }: Diagnostic, { at: b }: Diagnostic): number =>
  (a?.file ?? '').localeCompare(b?.file ?? '') || (a?.line ?? 0) - (b?.line ?? 0);

interface Health {
  noteRequest: Middleware;
  noteError: (error: unknown) => void;
}

export function watchHealth(server: Server, tell: (message: ViteMessage) => void): Health {
  /** The errors that Vite has had since the last save. */
  let raised: Diagnostic[] = [];
  /** The modules that a page has run, which a hot update can therefore replace. */
  const served = new Set<string>();
  const savedSinceWell = new Set<string>();
  let hasMissedModule = false;
  let hasNewFile = false;
  let savedAt = 0;
  let told: Diagnostic[] = [];
  let timer: NodeJS.Timeout | undefined;

  function checkSoon(): void {
    clearTimeout(timer);
    const own = setTimeout(() => {
      void problemsOfPages(server)
        .catch(errorsOfVite)
        .then((found) => own === timer && report(found));
    }, DELAY_MS);
    timer = own;
  }

  function report(found: Diagnostic[]): void {
    // Vite words an error in two ways, so they are told apart by their files.
    const files = found.map(({ at }) => at?.file);
    const others = raised.filter(({ at }) => !files.includes(at?.file));
    const problems = distinct([...found, ...others]).sort(byPlace);
    if (!isDeepStrictEqual(problems, told)) tell({ type: 'problems', problems });
    if (problems.length === 0) {
      // A hot update that failed for another file's mistake is not sent again.
      const isBehind = hasMissedModule || savedSinceWell.size > 1;
      if (told.length > 0 && isBehind) tell({ type: 'reload', at: savedAt });
      hasMissedModule = false;
      savedSinceWell.clear();
    }
    if (hasNewFile && problems.some(missesStylesheet)) void server.restart();
    [told, hasNewFile] = [problems, false];
  }

  function onSave(path: string): void {
    savedAt = Date.now();
    savedSinceWell.add(path);
    raised = [];
    checkSoon();
  }

  for (const event of ['add', 'change', 'unlink']) server.watcher.on(event, onSave);
  server.watcher.on('add', () => (hasNewFile = true));
  checkSoon();

  return {
    noteError(error) {
      raised.push(...errorsOfVite(error));
      checkSoon();
    },
    noteRequest({ url = '', headers }, response, next) {
      if (headers.accept?.includes('text/html')) served.clear();
      const module = moduleOf(url);
      response.once('finish', () => {
        if (response.statusCode < 400) served.add(module);
        else if (response.statusCode === 500 && !served.has(module)) hasMissedModule = true;
      });
      next();
    },
  };
}

async function problemsOfPages({ environments: { client } }: Server): Promise<Diagnostic[]> {
  const seen = new Set<string>();
  const problems: Diagnostic[] = [];
  async function visit(url: string): Promise<void> {
    if (seen.has(url)) return;
    seen.add(url);
    try {
      const result = await client.transformRequest(url);
      if (result && !url.endsWith('?direct')) await Promise.all(ownImportsOf(result).map(visit));
    } catch (error) {
      problems.push(...errorsOfVite(error));
    }
  }
  const urlOf = (file: string): string =>
    sourceUrlOf(file) + (file.endsWith('.css') ? '?direct' : '');
  await Promise.all(entriesOfPages().map(urlOf).map(visit));
  return problems;
}

/** The URLs of a module's imports and workers, without packages and virtual modules. */
const ownImportsOf = memoize(({ code }: { code: string }): string[] => {
  const imports = lex(code)[0].flatMap(({ specifier }) => specifier ?? []);
  const workers = code.match(/(?<=")\/[^"\n]+\?worker_file&[^"]+(?=")/g) ?? [];
  return [...imports, ...workers]
    .filter((url) => /^\/(?!\/|@(?!fs\/))/.test(url) && !url.includes('/node_modules/'))
    .map(moduleOf);
});
