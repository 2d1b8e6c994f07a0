// Build-time values that every process sees. Each process folder adds its own in its env.d.ts.
interface ImportMetaEnv {
  readonly MODE: string;
  /** Whether the preload is built as CommonJS and renderers are sandboxed: APP_SANDBOX in .env. */
  readonly SANDBOX: boolean;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
}
