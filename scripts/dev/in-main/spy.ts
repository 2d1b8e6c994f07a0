export interface Marks {
  /** The file name of a worker. */
  script?: string;
  /** It never ends by itself, so it belongs to a set-up even if that made it after an `await`. */
  isLasting?: boolean;
  /** Old and new code cannot both hold one at the same time, as with a global shortcut. */
  isExclusive?: boolean;
}

export type Track = (what: string, isLive: () => boolean, marks?: Marks) => void;

/** Runs `after` at each call of a method, if this version and system have it. */
export function spyOn(
  object: object,
  name: string,
  after: (self: never, args: never[], result: never) => void,
): void {
  const real = Reflect.get(object, name) as ((...args: unknown[]) => unknown) | undefined;
  if (!real) return;
  Reflect.set(object, name, function (this: never, ...args: never[]) {
    const result = real.apply(this, args);
    after(this, args, result as never);
    return result;
  });
}
