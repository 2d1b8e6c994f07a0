// Only one worker can have the database's file open, and a Web Lock decides which tab starts it. The
// browser releases the lock when that tab closes or crashes. A tab asks for it only while it has
// calls to make, so one that is asleep is never next.
import { cannotOpen, NO_STORAGE } from '../errors.ts';
import { type FromWorker, OPENED_EVENT, type ToWorker } from '../messages.ts';
import { site } from './app.ts';
import type { Notice } from './notice.ts';

interface Holder {
  /** Whether this tab has calls that wait for an answer. */
  setNeeded: (isNeeded: boolean) => void;
  isHere: () => boolean;
}

/** Only Chromium says when it freezes a tab. In the others, a tab lets go once it is hidden. */
const WARNS_OF_FREEZE = 'onfreeze' in document;
const HIDDEN_MS = 500;

const DID_NOT_LOAD = {
  code: 'database-unavailable',
  message: 'The app’s database did not load. Check your connection, and reload this page.',
};

export function createHolder(workerUrl: string, onFailure: (error: Notice) => void): Holder {
  let isNeeded = false;
  let isFrozen = false;
  /** From asking for the lock until it is released. Aborting it does both. */
  let claim: AbortController | undefined;
  let worker: Worker | undefined;
  let hiddenTimer: number | undefined;

  function update(): void {
    if (isFrozen || (!isNeeded && !worker)) letGo();
    else if (!claim) askForLock();

    clearTimeout(hiddenTimer);
    if (worker && !isNeeded && document.hidden && !WARNS_OF_FREEZE)
      hiddenTimer = setTimeout(() => tell({ type: 'close' }), HIDDEN_MS);
  }

  function askForLock(): void {
    const { signal } = (claim = new AbortController());
    navigator.locks
      .request(`${site.storageName} database`, { signal }, () => holdUntil(signal))
      .catch(() => signal.aborted || fail(NO_STORAGE));
  }

  async function holdUntil(signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    worker = new Worker(workerUrl, { type: 'module' });
    let hasOpened = false;
    worker.onerror = (event) => {
      if (!hasOpened) fail(event instanceof ErrorEvent ? cannotOpen(event.message) : DID_NOT_LOAD);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'failed') return fail(data.error);
      hasOpened = true;
      if (data.type === 'opened')
        dispatchEvent(new CustomEvent(OPENED_EVENT, { detail: data.migrations }));
      else letGo();
      update();
    };
    tell({ type: 'open', storageName: site.storageName, version: workerUrl });
    await new Promise((release) => signal.addEventListener('abort', release));
  }

  const tell = (message: ToWorker): void => worker?.postMessage(message);

  function letGo(): void {
    worker?.terminate();
    claim?.abort();
    worker = claim = undefined;
  }

  function fail(error: Notice): void {
    letGo();
    onFailure(error);
  }

  const setFrozen = (value: boolean) => (): void => {
    isFrozen = value;
    update();
  };
  document.addEventListener('freeze', setFrozen(true));
  document.addEventListener('resume', setFrozen(false));
  addEventListener('pagehide', setFrozen(true));
  addEventListener('pageshow', setFrozen(false));
  document.addEventListener('visibilitychange', update);

  return {
    isHere: () => worker !== undefined,
    setNeeded(value) {
      isNeeded = value;
      update();
    },
  };
}
