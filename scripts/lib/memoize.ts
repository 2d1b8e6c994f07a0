/** Computes a value once for each key. A key that is an object is held weakly. */
export function memoize<Value, Input = string>(
  compute: (input: Input) => Value,
  keyOf: (input: Input) => unknown = (input) => input,
): (input: Input) => Value {
  const [byPrimitive, byObject] = [new Map<unknown, Value>(), new WeakMap<object, Value>()];
  return (input) => {
    const key = keyOf(input) as object;
    const known = typeof key === 'object' ? byObject : byPrimitive;
    if (!known.has(key)) known.set(key, compute(input));
    return known.get(key) as Value;
  };
}
