// Where the build puts things. All of main lands in out/main, so these hold from any source file,
// in development and inside the asar alike.
import { fileURLToPath } from 'node:url';

// There is no __dirname (rule no-commonjs-globals), and `pathname` is no path (rule url-is-not-path).
const pathTo = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export const pagesFolder = (): string => pathTo('../renderer');

/** For preload/<name>.ts. A sandboxed preload cannot be a module (rule sandbox-no-import). */
export const preloadPath = (name: string): string =>
  pathTo(`../preload/${name}.${import.meta.env.SANDBOX ? 'cjs' : 'mjs'}`);

/** For <name>.ts anywhere in main/, where the name ends in `.worker` or `.utility`. @public */
export const backgroundPath = (name: `${string}.${'worker' | 'utility'}`): string =>
  pathTo(`./${name}.js`);
