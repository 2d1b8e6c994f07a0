import 'vite/client';

declare global {
  /** A value of import.meta.env that no env.d.ts declares is a type error. */
  interface ViteTypeOptions {
    strictImportMetaEnv: unknown;
  }
}
