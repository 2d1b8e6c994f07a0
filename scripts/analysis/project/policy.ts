// What the build can tell of the app's policy without running it.
import { readFileSync } from 'node:fs';
import { isFile } from '../../lib/paths.ts';
import { SHELL_FILES } from '../../lib/shell.ts';

const COMMENTS = /^\s*\/\*[^]*?\*\/|(^|\s)\/\/.*/gm;

/** Outside its comments. The file is read each time: Vite's server is not told when it is saved. */
export const policyHas = (words: RegExp): boolean =>
  isFile(SHELL_FILES.policy) &&
  words.test(readFileSync(SHELL_FILES.policy, 'utf8').replace(COMMENTS, ''));
