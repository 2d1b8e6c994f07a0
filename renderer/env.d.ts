interface Window {
  readonly api: import('../shared/contract.ts').Api;
}

interface ImportMetaEnv {
  // Declare each RENDERER_ value of .env here, as in `readonly RENDERER_TITLE: string`.
}
