// Vite does its own HMR. This detects a page that missed a hot update, and so must reload.
import { ORIGIN } from '../../lib/shell.ts';
import { isPageBlank } from './elements.ts';

const CLIENT = '/@vite/client';

interface Client {
  createHotContext: (owner: string) => { on: (event: string, listener: () => void) => void };
}

/** Returns a test of whether this page needs a reload after a hot update sent at the time `at`. */
export function watchLoading(): (at: number) => boolean {
  let loadedAt = Infinity;
  let connectedAt = Infinity;
  let hasFailedToLoad = false;
  let hasThrown = false;
  const onHeard = (): void => void (connectedAt = Math.min(connectedAt, Date.now()));
  import(CLIENT).then(
    ({ createHotContext }: Client) => {
      const hot = createHotContext('/dev.js');
      for (const event of ['vite:ws:connect', 'vite:beforeUpdate']) hot.on(event, onHeard);
    },
    () => {}, // Vite is down, which shows as a problem.
  );
  addEventListener('load', () => (loadedAt = Date.now()));
  addEventListener(
    'error',
    ({ target }) => {
      hasFailedToLoad ||= target instanceof HTMLScriptElement && target.src.startsWith(ORIGIN);
      hasThrown ||= target === window;
    },
    true,
  );

  // An update needs the socket to be open, and its module to have run to its end.
  return (at) =>
    at > performance.timeOrigin &&
    (at <= Math.max(loadedAt, connectedAt) || hasFailedToLoad || (hasThrown && isPageBlank()));
}
