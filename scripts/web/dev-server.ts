// Watch mode's server. It has the latest build that worked, and tells the pages of each build.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { esbuild } from '../build/esbuild.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Env } from '../lib/env.ts';
import { contentTypeOf } from '../lib/content-type.ts';
import { UserError } from '../lib/user-error.ts';
import { pathOf } from './base.ts';
import { browserPath } from './plugins.ts';
import { RUNTIME_FOLDER } from './runtime.ts';
import { type CompiledSite, DEV_SCRIPT } from './site.ts';
import { createVitePages } from './vite-pages.ts';

interface DevServer {
  url: string;
  usesVite: () => boolean;
  /** Resolves to what keeps Vite from serving the pages. */
  serve: (site: CompiledSite) => Promise<Diagnostic[]>;
  /** After each build. `problems` is empty if it has worked. */
  announce: (problems: string) => void;
}

const HOST = '127.0.0.1';
/** A browser keeps a site's data by its port, so this is the same each time. */
const USUAL_PORT = 5280;
const BUILDS = `${RUNTIME_FOLDER}/builds`;
const BEFORE_FIRST_BUILD = `<!doctype html><script type="module" src="${DEV_SCRIPT}"></script>`;

export async function startDevServer(currentEnv: () => Env, port?: number): Promise<DevServer> {
  const devScript = await bundleDevScript();
  const listeners = new Set<ServerResponse>();
  const server = createServer((request, response) => {
    answer(request, response).catch((error: unknown) => response.writeHead(500).end(String(error)));
  });
  const vite = createVitePages(server, currentEnv);
  let site: CompiledSite | undefined;
  let latest = '';

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { url = '', headers } = request;
    const path = pathOf(url);
    const send = (name: string, body: string | Uint8Array): unknown =>
      response
        .writeHead(200, { 'content-type': contentTypeOf(name), 'cache-control': 'no-store' })
        .end(body);

    // Another site could point its own name at this address, and read the project's code.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? ''))
      return response.writeHead(403).end('Only this machine may ask this server.');
    if (path === DEV_SCRIPT) return send(path, devScript);
    if (path === BUILDS) return subscribe(response);
    if (!site) return send('.html', BEFORE_FIRST_BUILD);

    const isNavigation = headers.accept?.includes('text/html') ?? false;
    const file = site.files.get(path);
    const page = file ? undefined : pageAt(path, isNavigation, site.pages);
    if (page)
      return send(
        '.html',
        site.files.get(`/${page}/index.html`) ?? (await vite.htmlOf(page, site.head)),
      );
    if (file && !vite.wants(url)) return send(path, file);
    return vite.answer(request, response, () => response.writeHead(404).end('Not found'));
  }

  function subscribe(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write(latest);
    listeners.add(response.on('close', () => listeners.delete(response)));
  }

  await listen(server, port);
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    usesVite: vite.isRunning,
    async serve(next) {
      const problems = await vite.followConfig();
      if (problems.length === 0) site = next;
      return problems;
    },
    announce(problems) {
      latest = `data: ${JSON.stringify({ version: site?.head.version, problems })}\n\n`;
      for (const listener of listeners) listener.write(latest);
    },
  };
}

/** A router's path, such as /home/notes/42, is no file. */
function pageAt(path: string, isNavigation: boolean, pages: string[]): string | undefined {
  if (path === '/' || path === '/index.html') return 'home';
  const page = pages.find((one) => `${path}/`.startsWith(`/${one}/`));
  return path === `/${page}/index.html` || (isNavigation && !path.endsWith('.html'))
    ? page
    : undefined;
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, HOST), 'listening');
  } catch (error) {
    if (port !== undefined)
      throw new UserError(
        `Cannot listen on port ${port}: ${(error as NodeJS.ErrnoException).code}.`,
      );
    console.log(`[dev] Port ${USUAL_PORT} is taken. On another port, the browser has other data.`);
    await listen(server, 0);
  }
}

async function bundleDevScript(): Promise<string> {
  const entryPoints = [browserPath('page/dev.ts')];
  const { outputFiles } = await esbuild.build({
    entryPoints,
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles[0]?.text ?? '';
}
