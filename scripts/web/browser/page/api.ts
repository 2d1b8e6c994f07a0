// `window.api`. Values are cloned on each way, as IPC would, so that no code can tell the difference.
import type { Result } from '../messages.ts';
import {
  AppError,
  contract,
  type createHandlers,
  failed,
  type Handler,
  type Member,
  mirror,
  validate,
} from './app.ts';
import { desktopOnly, onlyOnDesktop } from './desktop-only.ts';
import { subscribe } from './events.ts';

type OnItem = (item: unknown) => unknown;
type Streaming = { done: Promise<Result<void>>; cancel: () => void };

/** It is good for `emitTo`, and has nothing of a WebContents. */
const caller = onlyOnDesktop('caller');

/** Calls wait for `ready`. */
export function createApi(
  handlers: ReturnType<typeof createHandlers>,
  ready: Promise<void>,
): object {
  return mirror(contract, (member) => {
    if (member.kind === 'event') return subscribe.bind(undefined, member.channel);
    const handler = handlers[member.feature]?.[member.name];
    const call = (input: unknown, signal?: AbortSignal): Promise<unknown> =>
      callHandler(member, handler, ready, input, signal);
    const method =
      member.kind === 'stream'
        ? (input: unknown, onItem: OnItem) => startStream(member, call, input, onItem)
        : (input: unknown) => resultOf(member, call(input));
    return handler ? method : Object.assign(method, { isDesktopOnly: true });
  });
}

async function callHandler(
  { channel, schema }: Member,
  handler: Handler | undefined,
  ready: Promise<void>,
  input: unknown,
  signal?: AbortSignal,
): Promise<unknown> {
  if (!handler) throw desktopOnly(channel);
  const valid = validate(schema, structuredClone(input));
  await ready;
  return handler(valid, caller, signal);
}

async function resultOf<Value>({ channel }: Member, work: Promise<Value>): Promise<Result<Value>> {
  try {
    return { ok: true, value: structuredClone(await work) };
  } catch (error) {
    if (!(error instanceof AppError)) console.error(`${channel} failed:`, error);
    return failed(error);
  }
}

/** The next item is asked for once `onItem` has returned, or its promise has settled. */
function startStream(
  member: Member,
  call: (input: unknown, signal: AbortSignal) => Promise<unknown>,
  input: unknown,
  onItem: OnItem,
): Streaming {
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => controller.abort(new AppError('cancelled', 'It was cancelled.'));

  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));

  async function pump(): Promise<void> {
    try {
      const items = each((await call(input, signal)) as AsyncIterable<unknown>);
      // Runs the handler's `finally` blocks, even while `onItem` is waited for.
      aborted.then(() => items.return(undefined)).catch(console.info);
      for await (const item of items) {
        if (!signal.aborted) await deliver(item);
        await nextTask();
        if (signal.aborted) return;
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  async function deliver(item: unknown): Promise<void> {
    try {
      await onItem(structuredClone(item));
    } catch (error) {
      controller.abort(error);
    }
  }

  const done = Promise.race([aborted.then(() => failed(signal.reason)), resultOf(member, pump())]);
  return { done, cancel };
}

async function* each(items: AsyncIterable<unknown>): AsyncGenerator {
  yield* items;
}

/** Or a handler that never waits would freeze the page, with its Cancel button. A timer would be throttled. */
const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
