import type { ReactiveControllerHost } from 'lit';

/** Keeps a subscription for as long as an element is in the page. */
export function whileConnected(host: ReactiveControllerHost, subscribe: () => () => void): void {
  let unsubscribe: (() => void) | undefined;
  host.addController({
    hostConnected: () => void (unsubscribe = subscribe()),
    hostDisconnected: () => unsubscribe?.(),
  });
}

/**
 * For a framework's page, which keeps its state when watch mode swaps a handler or query: `askAgain`
 * is then called. In a build it never is. Returns a function that unsubscribes.
 */
export function onSwap(askAgain: () => unknown): () => void {
  function listener(event: Event): void {
    event.preventDefault(); // Tells watch mode that the page has heard.
    askAgain();
  }
  addEventListener('main-swapped', listener);
  return () => removeEventListener('main-swapped', listener);
}
