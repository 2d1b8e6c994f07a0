// Answers the calls of all tabs. They come straight to the worker, which so goes on while its page hangs.
import { type Call, channelsOf, type Reply, type Result } from '../messages.ts';
import { enqueueCall, failed } from './app.ts';
import type { Opened } from './open.ts';
import { perform } from './perform.ts';
import { pool, sqlite } from './sqlite.ts';

/** Two versions take turns, and each must get some of its calls done. */
const SHORTEST_TERM_MS = 250;

/** Returns a function that closes the database as soon as no call is under way. */
export function serve(
  { db, receipts }: Opened,
  { storageName, version }: { storageName: string; version: string },
  onClosed: () => void,
): () => void {
  const term = `${version} ${crypto.randomUUID()}`;
  const channels = channelsOf(storageName);
  const calls = new BroadcastChannel(channels.calls);
  const terms = new BroadcastChannel(channels.terms);
  const running = new Set<Call>();
  let unanswered = 0;
  let shouldClose = false;

  function receive(call: Call): void {
    if (call.term !== term) terms.postMessage(term);
    else if (call.version === version) enqueue(call);
    // Its own queries may need another schema, so that tab starts a worker of its own.
    else setTimeout(closeWhenIdle, SHORTEST_TERM_MS);
  }

  function enqueue(call: Call): void {
    const earlier = receipts.find(call);
    unanswered++;
    enqueueCall(
      () => db.inTransaction,
      async () => {
        reply(call, earlier ?? (await run(call)));
        unanswered--;
        if (shouldClose) closeWhenIdle();
      },
    );
  }

  async function run(call: Call): Promise<Result> {
    running.add(call);
    const result = await perform(db, call);
    running.delete(call);
    receipts.noteResult(call, result);
    return result;
  }

  function noteCommit(): number {
    receipts.noteCommit(running);
    return 0; // The commit may go on.
  }

  /** Calls are still taken until then, since one that is running may wait for a later one. */
  function closeWhenIdle(): void {
    shouldClose = true;
    if (unanswered > 0 || !db.isOpen) return;
    calls.close();
    db.close();
    pool.pauseVfs();
    receipts.close();
    onClosed();
  }

  sqlite.capi.sqlite3_commit_hook(db.handle.pointer, noteCommit, 0);
  calls.onmessage = ({ data }: MessageEvent<Call>) => receive(data);
  terms.postMessage(term);
  return closeWhenIdle;
}

const tabs = new Map<string, BroadcastChannel>();

function reply({ tab, id }: Call, result: Result): void {
  const channel = tabs.get(tab) ?? new BroadcastChannel(tab);
  tabs.set(tab, channel);
  try {
    channel.postMessage({ id, result } satisfies Reply);
  } catch (error) {
    channel.postMessage({ id, result: failed(error) } satisfies Reply); // The value cannot be cloned.
  }
}
