// A project imports the tooling from its scripts/ or from the package, whichever it has.
import { posix } from 'node:path';
import { OFFERED, SHARED_TESTS, subpathOf, TOOLS } from './package.js';

export const CODE = /\.[cm]?[jt]sx?$/;
const ONLY_IN_PACKAGE = [...OFFERED, ...SHARED_TESTS];
const SPECIFIER = /(?<=\b(?:from|import)\s*\(?\s*["'`])[^"'`\n]+(?=["'`])/g;

/** @type {(path: string, text: string, change: (specifier: string) => string) => string} */
const changeImports = (path, text, change) =>
  CODE.test(path) ? text.replace(SPECIFIER, change) : text;

/** @type {(path: string, text: string) => string} What the package does not offer stays as it is. */
export const importingPackage = (path, text) =>
  changeImports(path, text, (specifier) => {
    const target = specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : '';
    const file = ONLY_IN_PACKAGE.find((one) => one.replace(CODE, '') === target.replace(CODE, ''));
    return file ? `${TOOLS}/${subpathOf(file)}` : specifier;
  });

/** @type {(path: string, text: string) => string} */
export const importingScripts = (path, text) =>
  changeImports(path, text, (specifier) => {
    const file = ONLY_IN_PACKAGE.find((one) => specifier === `${TOOLS}/${subpathOf(one)}`);
    return file ? posix.relative(posix.dirname(path), file).replace(/^(?!\.)/, './') : specifier;
  });
