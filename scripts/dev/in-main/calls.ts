import type { WebContents } from 'electron';

type Handler = (input: unknown, caller: WebContents, signal?: AbortSignal) => unknown;

interface Counted {
  handlers: object;
  isIdle: () => boolean;
  whenIdle: () => Promise<void>;
}

/** Wraps the handlers, to count their calls and streams in flight. */
export function countCalls(handlers: object): Counted {
  const inFlight = new Set<Promise<unknown>>();
  function count(work: Promise<unknown>): void {
    inFlight.add(work);
    const forget = (): boolean => inFlight.delete(work);
    work.then(forget, forget);
  }

  async function* countStream(items: AsyncIterable<unknown>): AsyncGenerator {
    let end = (): void => {};
    count(new Promise<void>((resolve) => (end = resolve)));
    try {
      yield* items;
    } finally {
      end();
    }
  }

  const counting = (handler: Handler | undefined): Handler | undefined =>
    handler &&
    ((input, caller, signal) => {
      const result = handler(input, caller, signal);
      if (signal) return countStream(result as AsyncIterable<unknown>);
      if (result instanceof Promise) count(result);
      return result;
    });

  // A feature may be an instance of a class, whose methods no list of keys would have.
  const features = Object.entries(handlers as Record<string, Record<string, Handler>>).map(
    ([name, feature]) => [
      name,
      new Proxy({}, { get: (_target, key: string) => counting(feature[key]) }),
    ],
  );
  return {
    handlers: Object.fromEntries(features) as object,
    isIdle: () => inFlight.size === 0,
    async whenIdle() {
      while (inFlight.size > 0) await Promise.allSettled(inFlight);
    },
  };
}
