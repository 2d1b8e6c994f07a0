import type { Api } from '../shared/contract.ts';

declare global {
  interface Window {
    readonly api: Api;
    /** The path of a file that was dropped or picked; empty for one that is not on disk. */
    readonly pathOf: (file: File) => string;
  }

  interface ImportMetaEnv {
    // Declare each RENDERER_ value of .env here, as in `readonly RENDERER_TITLE: string`.
  }
}
