import type { ReactiveControllerHost } from 'lit';

/** Keeps a subscription for as long as an element is in the page. */
export function whileConnected(host: ReactiveControllerHost, subscribe: () => () => void): void {
  let unsubscribe: (() => void) | undefined;
  host.addController({
    hostConnected: () => void (unsubscribe = subscribe()),
    hostDisconnected: () => unsubscribe?.(),
  });
}
