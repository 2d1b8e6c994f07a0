/** From the dev script to main, which passes all but `run` and `quit` on to every page. */
export type DevMessage =
  | { type: 'run' }
  | { type: 'quit' }
  /** `changed` has paths below out/. */
  | { type: 'update' | 'reload'; changed: string[] }
  | { type: 'problems'; problems: string[] };
