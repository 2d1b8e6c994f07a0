// State in transit from old elements to new ones. For that time no element has it.
import { restoreState, type Snapshot, takeSnapshot } from './state.ts';

const inTransit = new Set<Snapshot>();

/** The page's state with all that is in transit, for a restart, which can come at any moment. */
export const fullSnapshot = (): Snapshot => [takeSnapshot(), ...inTransit].flat();

/** Returns a function that restores this state. Until that is done, it is in transit. */
export function carry(snapshot: Snapshot, isHurried: () => boolean): () => Promise<void> {
  inTransit.add(snapshot);
  return () => restoreState(snapshot, isHurried).finally(() => inTransit.delete(snapshot));
}

/**
 * New code takes a while to load, and the person may go on typing meanwhile. So this keeps the
 * snapshot up to date for as long as the old elements are there. Returns a function that stops it.
 */
export function keepCurrent(snapshot: Snapshot): () => void {
  const oldElements = [...document.body.children];
  const listening = new AbortController();
  function retake(): void {
    if (oldElements.every((element) => element.isConnected))
      snapshot.splice(0, Infinity, ...takeSnapshot());
  }
  // In both phases: the app's listener may change the state, or stop the event.
  for (const name of ['input', 'focusin', 'click'])
    for (const capture of [true, false])
      addEventListener(name, retake, { capture, signal: listening.signal });
  return () => listening.abort();
}
