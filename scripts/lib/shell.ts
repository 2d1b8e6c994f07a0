// All that watch mode needs of an app's shell. Raise the version, here and in main/shell.ts, with
// any change that a project's older shell or older tooling would not fit.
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

/** Electron starts the first. The second calls `createHandlers`, and hands the result to `serve`. */
export const BOOT = 'main/boot.ts';
export const INDEX = 'main/index.ts';

/** If it exports `migrate(db, file, migrations)`, watch mode tells of an edit to an applied one. */
export const MIGRATE = 'main/database/migrate.ts';

/** The worker that `createClient` is given, as it is built. It answers this before any query. */
export const DATABASE_WORKER = 'database.worker.js';
export const GREETING = { id: 0, name: 'close', input: undefined } as const;

// These are methods, so that an app's own, narrower types fit them.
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
