// `window.api` with no Electron behind it. It checks and copies what passes, as the real one does.
import { contract } from '../../shared/contract.ts';
import { AppError, failed, type Result } from '../../shared/errors.ts';
import type { EmittersOf, HandlersOf, Streaming } from '../../shared/ipc/define.ts';
import { mirror } from '../../shared/ipc/members.ts';
import { validate } from '../../shared/ipc/validate.ts';

type Features = typeof contract;
type Handlers = { [Name in keyof Features]?: Partial<HandlersOf<Features[Name], undefined>> };
type Emitters = { [Name in keyof Features]: EmittersOf<Features[Name]> };
type Handler = (input: unknown, caller: undefined, signal?: AbortSignal) => unknown;

/** Write each handler as you would in main. A call with no handler fails, and says so. */
export function standInApi(handlers: Handlers = {}): { emit: Emitters } {
  const events = new EventTarget();
  const api = mirror(contract, (member) => {
    if (member.kind === 'event') return subscribe.bind(undefined, events, member.channel);
    const { feature, name, channel, schema } = member;
    const call: Handler = (input, ...context) => {
      const handler = (handlers as Record<string, Record<string, Handler>>)[feature]?.[name];
      if (!handler) throw new Error(`This test gives standInApi no handler for ${channel}.`);
      return handler(validate(schema, input), ...context);
    };
    return member.kind === 'method'
      ? callMethod.bind(undefined, call)
      : startStream.bind(undefined, call);
  });
  Object.assign(window, { api, pathOf: () => '' });

  const emit = mirror(contract, ({ channel }) => (payload: unknown) => {
    events.dispatchEvent(Object.assign(new Event(channel), { payload }));
  });
  return { emit: emit as unknown as Emitters };
}

function subscribe(
  events: EventTarget,
  channel: string,
  listener: (payload: unknown) => void,
): () => void {
  const forward = (event: Event): void => listener(structuredClone(Reflect.get(event, 'payload')));
  events.addEventListener(channel, forward);
  return () => events.removeEventListener(channel, forward);
}

async function callMethod(call: Handler, input: unknown): Promise<Result<unknown>> {
  const sent = structuredClone(input); // Throws for a framework's reactive state.
  try {
    return { ok: true, value: structuredClone(await call(sent, undefined)) };
  } catch (error) {
    return failed(error);
  }
}

function startStream(call: Handler, input: unknown, onItem: (item: unknown) => unknown): Streaming {
  const controller = new AbortController();
  const { signal } = controller;
  async function pump(): Promise<Result<void>> {
    for await (const item of call(
      structuredClone(input),
      undefined,
      signal,
    ) as AsyncIterable<unknown>) {
      signal.throwIfAborted();
      await onItem(structuredClone(item));
    }
    return { ok: true, value: undefined };
  }
  const cancelled = new Promise<never>((_resolve, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason)),
  );
  return {
    done: Promise.race([cancelled, pump()]).catch(failed),
    cancel: () => controller.abort(new AppError('cancelled', 'It was cancelled.')),
  };
}
