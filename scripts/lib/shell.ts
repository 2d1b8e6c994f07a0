// All that watch mode and the build need of an app's shell. Raise the version, here and in
// main/shell.ts, with any change that a project's older shell or older tooling would not fit.
// Watch mode also builds with `process.env.NODE_ENV` as 'development', which a shell may ask for.
export const SHELL_VERSION = 1;

/** The source file of each export that watch mode wraps or loads. */
export const SHELL_FILES = {
  createHandlers: 'main/handlers.ts',
  contract: 'shared/contract.ts',
  serve: 'main/ipc/channels.ts',
  beforeExit: 'main/quit.ts',
  policy: 'main/policy.ts',
  createClient: 'main/database/client.ts',
} satisfies Record<keyof ShellExports, string>;

/** Electron starts BOOT. INDEX calls `createHandlers`, and hands the result to `serve`. */
export const BOOT = 'main/boot.ts';
export const INDEX = 'main/index.ts';

/** If this file exports `migrate(db, file, migrations)`, watch mode warns of edits to applied ones. */
export const MIGRATE = 'main/database/migrate.ts';

/** The built name of the worker that `createClient` is given. It answers GREETING before any query. */
export const DATABASE_WORKER = 'database.worker.js';
export const GREETING = { id: 0, name: 'close', input: undefined } as const;

// The functions are declared as methods, so that an app's own, narrower types fit them.
export interface ShellExports<Window = unknown, Worker = unknown> {
  createHandlers(this: void, shell: { windows: Windows<Window> }): object;
  contract: object;
  /** Takes the place of the handlers that it was given before. */
  serve(this: void, contract: object, handlers: object): void;
  beforeExit(this: void, cleanUp: () => unknown): void;
  policy: { startsWithoutWindow?: boolean };
  /** An app may have no database, and then not this file either. */
  createClient(this: void, startWorker: () => Worker): DatabaseClient;
}

export interface Windows<Window> {
  open(this: void, page: string, options?: { parent?: Window }): Window;
  show(this: void, page: string): Window;
}

export interface DatabaseClient {
  run(this: void, name: 'schemaVersion'): Promise<unknown>;
  close(this: void): Promise<void>;
}

/** Pages come from this origin, through `protocol.handle`, which answers 404 for what it lacks. */
export const SCHEME = 'app';
export const ORIGIN = `${SCHEME}://bundle`;

/** Stands in for a broken page, and goes back to that one when its URL gets this fragment. */
export const PROBLEM_PAGE = { path: '/problem/', fragment: 'reload' };

/** The listeners that these modules add to each session and page are no handler's to clean up. */
export const GUARDS_FOLDER = 'main/security/';

/** The functions of these modules can be called again when a page's code runs again. */
export const PAGE_HELPERS_FOLDER = 'renderer/shell/';

/** The cascade layer of the shell's styles, which the build makes the lowest of each page. */
export const THEME_LAYER = 'template';

/** Sent to a page's window once main has new handlers. A page that will ask again cancels it. */
export const SWAP_EVENT = 'main-swapped';

/** A performance measure of how long Electron has waited for a build, which start-up times leave out. */
export const WAIT_MEASURE = 'waiting for a build';

/** The build reads `SHELL_VERSION`, the object `pages`, and the policy's `sites`, `trustedTypes` and content policy. */
export const VERSION_FILE = 'main/shell.ts';
export const PAGES_LIST = 'main/windows/pages.ts';
