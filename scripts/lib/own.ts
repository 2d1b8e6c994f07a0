// The tooling's own files and packages, wherever it is installed. Only this module keeps its own
// `import.meta.url` in a command's bundle (see load.js).
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The absolute path of a file that is given relative to the tooling's scripts/. */
export const toolingPath = (path: string): string =>
  fileURLToPath(new URL(`../${path}`, import.meta.url));

export const requireOwn: (name: string) => unknown = createRequire(import.meta.url);
