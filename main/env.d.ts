interface ImportMetaEnv {
  /** Milliseconds before an unanswered dialog about a failed start closes by itself. */
  readonly MAIN_FAILURE_DIALOG_MS?: string;
}
