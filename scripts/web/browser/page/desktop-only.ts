import { AppError } from './app.ts';

export const desktopOnly = (what: string): Error =>
  new AppError('desktop-only', `This works only in the desktop app (${what}).`);

/** Stands for an object or a function of the desktop's. It can be passed around, and any use of it throws. */
export function onlyOnDesktop(name: string): object {
  const refuse = (): never => {
    throw desktopOnly(name);
  };
  return new Proxy(refuse, { get: refuse, set: refuse });
}

/** So that main's handlers can take the desktop's `Shell`, and fail only where they use what is missing. */
export const withDesktopOnlyRest = (name: string, known: object): object =>
  new Proxy(known, {
    get: (target, key): unknown =>
      key in target || typeof key === 'symbol' || key === 'then'
        ? Reflect.get(target, key)
        : onlyOnDesktop(`${name}.${key}`),
  });
