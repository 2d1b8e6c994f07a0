// Build-time values that every process sees. Each process folder adds its own in its env.d.ts.
interface ImportMetaEnv {
  readonly MODE: string;
  /** True in watch mode, whatever the mode. PROD is its opposite. */
  readonly DEV: boolean;
  readonly PROD: boolean;
  /** For pages: '/', or the path that the web edition is served from. */
  readonly BASE_URL: string;
  /** Whether the preload is built as CommonJS and renderers are sandboxed: APP_SANDBOX in .env. */
  readonly SANDBOX: boolean;
}

interface ImportMeta {
  readonly env: ImportMetaEnv;
}
