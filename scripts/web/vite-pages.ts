// In watch mode, Vite's server as a part of ours, for as long as the project has a configuration for it.
import type { Server as HttpServer } from 'node:http';
import { resolve } from 'node:path';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import { formatAll } from '../diagnostics/format.ts';
import { targetMajor } from '../electron/binary.ts';
import type { Env } from '../lib/env.ts';
import { readText } from '../lib/sources.ts';
import { allowNamedFiles, foldersForPages, openOnly } from '../vite/access.ts';
import { importVite, type Middleware, type Server, viteConfig } from '../vite/api.ts';
import { isViteClient, NO_SHARED_WORKER } from '../vite/client.ts';
import { sharedConfig } from '../vite/config.ts';
import { FOR_VITE } from '../vite/messages.ts';
import { reportMissedChanges } from '../vite/missed-changes.ts';
import { inlineScriptsOfVite } from '../vite/pages.ts';
import { errorsOfVite } from '../vite/problems.ts';
import { waitForCompleteSaves } from '../vite/saves.ts';
import { sha256 } from './hash.ts';
import { type Head, withHead } from './html.ts';
import { withSources } from './policy.ts';
import { htmlOf } from './settings.ts';

interface VitePages {
  /** Starts or ends Vite. Resolves to why it did not start. */
  followConfig: () => Promise<Diagnostic[]>;
  isRunning: () => boolean;
  /** Whether Vite is to make a module of this URL, even if the site has such a file. */
  wants: (url: string) => boolean;
  htmlOf: (page: string, head: Head) => Promise<string>;
  answer: Middleware;
}

export function createVitePages(http: HttpServer, currentEnv: () => Env): VitePages {
  let running: Server | undefined;
  let turn: Promise<Diagnostic[]> = Promise.resolve([]);

  const follow = (isOutdated: boolean): Promise<Diagnostic[]> =>
    (turn = turn.then(() => startOrEnd(isOutdated).then(() => [], errorsOfVite)));

  async function startOrEnd(isOutdated: boolean): Promise<void> {
    if (isOutdated || !viteConfig()) {
      await running?.close();
      running = undefined;
    }
    if (!running && viteConfig()) running = await startVite(http, currentEnv(), restart);
  }

  /** Vite's own restart would keep the old values of .env. Pages reload when their socket is back. */
  async function restart(): Promise<void> {
    const problems = await follow(true);
    if (problems.length > 0) console.error(formatAll(problems));
  }

  return {
    followConfig: () => follow(false),
    isRunning: () => running !== undefined,
    wants: (url) => running !== undefined && FOR_VITE.test(url),
    answer: (...request) =>
      void turn.then(() => (running ? running.middlewares(...request) : request[2]())),
    async htmlOf(page, head) {
      await turn;
      const html =
        (await running?.transformIndexHtml(`/${page}/index.html`, readText(htmlOf(page)))) ?? '';
      return withHead(html, { ...head, policy: allowViteScripts(head.policy, html) }, page);
    },
  };
}

function allowViteScripts(policy: string, html: string): string {
  const hashes = inlineScriptsOfVite(html).map(({ text }) => `'sha256-${sha256(text)}'`);
  // A hash would turn 'unsafe-inline' off.
  return /script-src [^;]*'unsafe-inline'/.test(policy)
    ? policy
    : withSources(policy, 'script-src', hashes);
}

async function startVite(
  http: HttpServer,
  env: Env,
  restart: () => Promise<void>,
): Promise<Server> {
  const vite = await importVite();
  const plugin = {
    name: 'electron-esm:web',
    transform: (code: string, id: string) =>
      isViteClient(id) ? { code: NO_SHARED_WORKER + code, map: null } : undefined,
  };
  const plugins = [plugin, waitForCompleteSaves(), reportMissedChanges(), allowNamedFiles()];
  const server = await vite.createServer({
    ...sharedConfig({ env, major: targetMajor(), isDev: true }, plugins),
    cacheDir: resolve('.cache/node_modules/.vite-web'), // The desktop's watch mode may run too.
    appType: 'custom',
    server: {
      middlewareMode: true,
      origin: '',
      cors: false,
      fs: { allow: foldersForPages() },
      ws: { server: http },
    },
  });
  const handle = openOnly((file) => vite.isFileLoadingAllowed(server.config, file));
  server.middlewares.stack.unshift({ route: '/__open-in-editor', handle });
  return Object.assign(server, { restart });
}
