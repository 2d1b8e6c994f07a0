// The modules that stay loaded while others are run again. ../page/stand-ins.ts writes the calls.

const loaders = new Map<string, () => object>();

export const modules = {
  /** Of the build that the page's code is from. */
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

  /** esbuild would take the whole object for the default export, so that one has another name. */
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
