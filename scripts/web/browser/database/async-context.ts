// What main/database/connection.ts needs of Node. No browser follows a context through a native
// `await`, so the build turns those into calls of `then`, and this carries the context through that.

type Context = Map<object, unknown>;
type Callback = (...values: unknown[]) => unknown;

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

function inCurrentContext(callback: unknown): unknown {
  if (typeof callback !== 'function') return callback;
  const context = current;
  return (...values: unknown[]) => within(context, () => (callback as Callback)(...values));
}

const then = Reflect.get(Promise.prototype, 'then') as Callback;
Reflect.set(Promise.prototype, 'then', function (this: unknown, ...callbacks: unknown[]) {
  return then.apply(this, callbacks.map(inCurrentContext));
});

// An ORM's query is a thenable, whose `then` the engine would call later, and in no context.
const resolve = Reflect.get(Promise, 'resolve') as Callback;
Reflect.set(Promise, 'resolve', function (this: unknown, value: PromiseLike<unknown> | undefined) {
  const isThenable = typeof value?.then === 'function' && !(value instanceof Promise);
  return isThenable
    ? new Promise<unknown>((...settle) => void value.then(...settle))
    : resolve.call(this, value);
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
