import type { Api } from '../shared/contract.ts';

declare global {
  interface Window {
    readonly api: Api;
  }

  interface ImportMetaEnv {
    // Declare each RENDERER_ value of .env here, as in `readonly RENDERER_TITLE: string`.
  }
}
