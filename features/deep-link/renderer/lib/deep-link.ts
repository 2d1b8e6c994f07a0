import type { Opening } from '../../shared/deep-link.ts';
import { unwrap } from '../../shared/errors.ts';

export type { Opening };

const listeners = new Set<(opening: Opening) => void>();
/** For a listener that comes after the one that asked, as under React's StrictMode. */
const taken: Opening[] = [];

/**
 * Gives each link or file that the app is asked to open, the one that started it included. Only one
 * window gets each. Returns a function that unsubscribes.
 */
export function watchDeepLinks(listener: (opening: Opening) => void): () => void {
  listeners.add(listener);
  const unsubscribe = window.api.deepLink.onWaiting(() => void deliver());
  void deliver();
  return () => {
    listeners.delete(listener);
    unsubscribe();
  };
}

async function deliver(): Promise<void> {
  taken.push(...unwrap(await window.api.deepLink.take()));
  if (listeners.size === 0) return;
  for (const opening of taken.splice(0)) for (const listener of listeners) listener(opening);
}
