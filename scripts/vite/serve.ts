// Vite's server for watch mode, which starts this as a process of its own: see ../dev/vite.ts.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { targetMajor } from '../electron/binary.ts';
import { loadEnv } from '../lib/env.ts';
import { ALLOW_SCRIPT_URLS } from '../lib/trusted-types.ts';
import { admitOnlyApp, allowNamedFiles, foldersForPages, openOnly } from './access.ts';
import { importVite, type Logger, type Server, type Vite } from './api.ts';
import { adaptClient, isViteClient } from './client.ts';
import { sharedConfig } from './config.ts';
import { watchHealth } from './health.ts';
import type { ViteMessage } from './messages.ts';
import { reportMissedChanges } from './missed-changes.ts';
import { servePages } from './pages.ts';
import { errorsOfVite } from './problems.ts';
import { waitForCompleteSaves } from './saves.ts';

const host = '127.0.0.1';
const tell = (message: ViteMessage, then = (): void => {}): void =>
  void process.send?.(message, then);
const fail = (error: unknown): void =>
  tell({ type: 'failed', problems: errorsOfVite(error) }, () => process.exit(1));

let running: Server | undefined;
let reloadTimer: NodeJS.Timeout | undefined;
process.on('uncaughtException', fail);
process.on('SIGINT', () => {}); // Ctrl+C is for the dev script, which ends the app first.
if (!process.connected) process.exit(); // It has been replaced while it loaded.
process.on('disconnect', () => {
  setTimeout(() => process.exit(), 2000); // For a plugin that does not let go.
  void Promise.resolve(running?.close()).finally(() => process.exit());
});
await start(process.argv[2] ?? '').catch(fail);

async function start(mode: string): Promise<void> {
  const [vite, port] = await Promise.all([importVite(), freePort()]);
  const settings = { env: loadEnv(mode), major: targetMajor(), isDev: true };
  const plugin = { name: 'electron-esm:serve', configureServer, transform: forOurPolicy(port) };
  running = await vite.createServer({
    ...sharedConfig(settings, [
      plugin,
      waitForCompleteSaves(),
      reportMissedChanges(),
      allowNamedFiles(),
    ]),
    appType: 'custom',
    customLogger: loggerOf(vite),
    server: {
      host,
      port,
      strictPort: true,
      open: false,
      forwardConsole: false,
      origin: '',
      fs: { allow: foldersForPages() },
      // A page would take these from its own URL, which is app://bundle. A socket can send no
      // header, so its path is its key.
      ws: { protocol: 'ws', host, port, clientPort: port, path: randomUUID() },
      hmr: { overlay: false },
    },
  });
  const { middlewares, config } = running;
  const key = randomUUID();
  // Ahead of Vite's own, and of every plugin's.
  middlewares.stack.unshift(
    { route: '', handle: admitOnlyApp(key) },
    {
      route: '/__open-in-editor',
      handle: openOnly((file) => vite.isFileLoadingAllowed(config, file)),
    },
  );
  // The app keeps its connections. If one were closed as a request set out, a page would stay blank.
  if (running.httpServer) running.httpServer.keepAliveTimeout = 0;
  await running.listen();
  tell({ type: 'listening', address: { port, key } });
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, host);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function configureServer(server: Server): void {
  // A new process has the new configuration, and all that it imports. This one serves until then.
  server.restart = () => Promise.resolve(tell({ type: 'outdated' }));
  const health = watchHealth(server, tell);
  server.middlewares.use(health.noteRequest);
  server.middlewares.use(servePages(server));
  // Errors show, and pages reload, as they do without Vite.
  const send = server.ws.send.bind(server.ws);
  server.ws.send = (payload, ...rest) => {
    if (payload.type === 'error') return health.noteError(payload.err);
    if (payload.type === 'full-reload') return reloadSoon();
    if (payload.type === 'update') tell({ type: 'updated', at: Date.now() });
    if (payload.type === 'prune') keepRefreshUrl(server);
    send(payload, ...rest);
  };
}

/** A change of branches asks for one reload for each file. */
function reloadSoon(): void {
  clearTimeout(reloadTimer);
  reloadTimer = setTimeout(() => tell({ type: 'reload', at: Date.now() }), 10);
}

/**
 * Once no file has a component, if only for one save, Vite gives React's refresh a new URL. The
 * pages would run two copies of it from then on, and no hot update would show.
 */
function keepRefreshUrl({ environments: { client } }: Server): void {
  const refresh = client.moduleGraph.urlToModuleMap.get('/@react-refresh');
  if (refresh) refresh.lastHMRTimestamp = 0;
}

function forOurPolicy(port: number) {
  return (code: string, id: string): { code: string; map: null } | undefined => {
    if (id.includes('?worker_file')) return { code: `${ALLOW_SCRIPT_URLS};${code}`, map: null };
    return isViteClient(id) ? { code: adaptClient(code, port), map: null } : undefined;
  };
}

function loggerOf(vite: Vite): Logger {
  const logger = vite.createLogger('info', { allowClearScreen: false });
  const print = logger.error.bind(logger);
  logger.error = (message, options) => {
    // Vite would leave the pages waiting for those packages for ever.
    if (message.includes('error while updating dependencies')) return fail(options?.error);
    const isShownAnyway =
      /Internal server error|Pre-transform error|dependency scan|load config|Unable to resolve `@import/;
    if (!isShownAnyway.test(message)) print(message, options);
  };
  return logger;
}
