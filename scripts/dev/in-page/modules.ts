// The modules that stay loaded while others are run again. ../page/stand-ins.ts writes the calls.

const loaders = new Map<string, () => object>();

export const modules = {
  /** The version of the build that the page's code is from. */
  version: undefined as number | undefined,

  /** A package runs when it is first taken, and so where a build would run it. */
  offer(packages: Record<string, () => object>): void {
    for (const entry of Object.entries(packages)) loaders.set(...entry);
  },

  keep(path: string, exports: object): void {
    loaders.set(path, () => exports);
  },

  take(path: string): object {
    const load = loaders.get(path);
    if (!load) throw new Error(`${path} has not been loaded.`);
    return load();
  },

  /** A module's exports, with `default` as `$default`: esbuild would give the entire object for it. */
  view(path: string): object {
    const exports = modules.take(path);
    const view = {};
    for (const name of Object.keys(exports))
      Object.defineProperty(view, name === 'default' ? '$default' : name, {
        get: (): unknown => Reflect.get(exports, name),
        enumerable: name !== 'default',
      });
    return view;
  },
};
