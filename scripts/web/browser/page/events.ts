// The contract's events, within a tab and between tabs.
import { contract, mirror, site } from './app.ts';

type Listener = (payload: unknown) => void;

/** Settings travel on it too, so that a change arrives before the event that tells of it. */
export const otherTabs = new BroadcastChannel(`${site.storageName} events`);
const thisTab = new EventTarget();

otherTabs.addEventListener('message', ({ data }: MessageEvent<[string, unknown]>) =>
  dispatch(...data),
);

const dispatch = (channel: string, payload: unknown): boolean =>
  // Not as the detail itself, where undefined would become null.
  thisTab.dispatchEvent(new CustomEvent(channel, { detail: { payload } }));

export function subscribe(channel: string, listener: Listener): () => void {
  const forward = (event: Event): void =>
    listener((event as CustomEvent<{ payload: unknown }>).detail.payload);
  thisTab.addEventListener(channel, forward);
  return () => thisTab.removeEventListener(channel, forward);
}

const emitters = (reachesOthers: boolean): object =>
  mirror(contract, ({ channel }) => (payload: unknown) => {
    const copy = structuredClone(payload);
    queueMicrotask(() => dispatch(channel, copy));
    if (reachesOthers) otherTabs.postMessage([channel, copy]);
  });

export const emit = emitters(true);

/** A handler knows of no page but its own. */
export const emitTo = (page: unknown): object =>
  page ? emitters(false) : mirror(contract, () => () => {});
