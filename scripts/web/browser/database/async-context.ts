// What main/database/connection.ts needs of Node. No browser follows a context through a native
// `await`, so the build turns those into calls of `then`, and this carries the context through that.

type Context = Map<object, unknown>;
type Callback = (...values: unknown[]) => unknown;

const NativePromise = Promise;
let current: Context = new Map();

function within<Value>(context: Context, work: () => Value): Value {
  const outer = current;
  current = context;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** An ORM's query is often a thenable, whose `then` the engine would call in no context. */
function adopt(value: unknown): unknown {
  const thenable = value as PromiseLike<unknown> | undefined;
  if (typeof thenable?.then !== 'function' || value instanceof NativePromise) return value;
  return NativePromise.resolve().then(
    () => new Promise((...settle) => void thenable.then(...settle)),
  );
}

function inCurrentContext(callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  const context = current;
  return (value: unknown) => within(context, () => adopt((callback as Callback)(value)));
}

const then = Reflect.get(NativePromise.prototype, 'then') as Callback;
Reflect.set(NativePromise.prototype, 'then', function (this: unknown, ...callbacks: unknown[]) {
  return then.apply(this, callbacks.map(inCurrentContext));
});

// `Promise.resolve` and `Promise.all` construct this too, as does an async function once it is built.
globalThis.Promise = new Proxy(NativePromise, {
  construct(target, [executor]: [Callback], newTarget): object {
    const adopting = (resolve: Callback, reject: Callback): unknown =>
      executor((value: unknown) => resolve(adopt(value)), reject);
    return Reflect.construct(target, [adopting], newTarget) as object;
  },
});

export class AsyncLocalStorage<Store> {
  getStore(): Store | undefined {
    return current.get(this) as Store | undefined;
  }

  run<Value>(store: Store, work: () => Value): Value {
    return within(new Map(current).set(this, store), work);
  }
}

export const setImmediate = (): Promise<void> => new Promise((wake) => setTimeout(wake));
