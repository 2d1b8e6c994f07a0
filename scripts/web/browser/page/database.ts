// `shell.database`. Calls go to the one worker that has the file open, in whichever tab that is. Those
// that it has not answered go to the next worker again, which knows whether they have had an effect.
import { NO_STORAGE, OUTCOME_UNKNOWN, STORAGE_FULL } from '../errors.ts';
import { type Call, channelsOf, type Reply, type Result } from '../messages.ts';
import { site, unwrap } from './app.ts';
import { createHolder } from './holder.ts';
import { hideNotice, type Notice, showNotice } from './notice.ts';
import { askToKeepStorage } from './persist.ts';

interface Pending {
  call: Omit<Call, 'term'>;
  sentTo: Set<string>;
  settle: (result: Result) => void;
}

/** Another try would only take the database from a tab that can use it. */
const LASTING = ['database-newer', 'database-error'];
const PATIENCE_MS = 10_000;
const WAITING = {
  code: 'database-waiting',
  message:
    'This tab waits for another that has your data open. If that lasts, close the app’s other tabs.',
};

export function connectToDatabase(workerUrl: string): object {
  const channels = channelsOf(site.storageName);
  const tab = `${site.storageName} ${crypto.getRandomValues(new Uint32Array(3)).join()}`;
  const calls = new BroadcastChannel(channels.calls);
  const holder = createHolder(workerUrl, failAll);
  const pending = new Map<number, Pending>();
  let lastId = 0;
  /** A worker answers a call for another term by announcing its own. */
  let term = '';
  let lastingFailure: Notice | undefined;
  let patience: number | undefined;

  function send({ call, sentTo }: Pending): void {
    if (!sentTo.has(term)) calls.postMessage({ ...call, term } satisfies Call);
    sentTo.add(term);
  }

  function finish({ id, result }: Reply): void {
    pending.get(id)?.settle(result);
    pending.delete(id);
    if (pending.size === 0) holder.setNeeded(false);
    if (!result.ok && result.error.code === STORAGE_FULL.code) showNotice(result.error);
    hideNotice(WAITING.code);
    startWaiting();
  }

  function startWaiting(): void {
    clearTimeout(patience);
    if (pending.size > 0)
      patience = setTimeout(() => holder.isHere() || showNotice(WAITING), PATIENCE_MS);
  }

  function failAll(error: Notice): void {
    if (LASTING.includes(error.code)) lastingFailure = error;
    for (const [id, { sentTo }] of pending) {
      const mayHaveRun = [...sentTo].some((one) => one.startsWith(workerUrl));
      finish({ id, result: { ok: false, error: mayHaveRun ? OUTCOME_UNKNOWN : error } });
    }
    term = '';
    showNotice(error);
  }

  async function run(name: string, input: unknown): Promise<unknown> {
    const id = ++lastId;
    const call = {
      tab,
      id,
      version: workerUrl,
      time: Date.now(),
      name,
      input: structuredClone(input),
    };
    return unwrap(
      await new Promise<Result>((settle) => start({ call, sentTo: new Set(), settle })),
    );
  }

  function start(one: Pending): void {
    pending.set(one.call.id, one);
    if (lastingFailure) return failAll(lastingFailure);
    if (!('locks' in navigator)) return failAll(NO_STORAGE);
    send(one);
    holder.setNeeded(true);
    if (pending.size === 1) startWaiting();
  }

  new BroadcastChannel(tab).onmessage = ({ data }: MessageEvent<Reply>) => finish(data);
  new BroadcastChannel(channels.terms).onmessage = ({ data }: MessageEvent<string>) => {
    term = data;
    pending.forEach(send);
  };

  const opened = run('schemaVersion', undefined);
  opened.then(askToKeepStorage, () => {}); // A failure has been shown.
  return { run, opened };
}
