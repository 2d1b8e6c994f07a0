import { unwrap } from '../../shared/errors.ts';
import type { Theme } from '../../shared/theme.ts';

export type { Theme };

/** For all windows, and for later launches. */
export async function setTheme(theme: Theme): Promise<void> {
  unwrap(await window.api.theme.set(theme));
}

/** Gives the user's choice now, and after each change. Returns a function that unsubscribes. */
export function watchTheme(listener: (theme: Theme) => void): () => void {
  let isWatching = true;
  const unsubscribe = window.api.theme.onChanged(listener);
  void window.api.theme.get().then((result) => isWatching && listener(unwrap(result)));
  return () => {
    isWatching = false;
    unsubscribe();
  };
}
