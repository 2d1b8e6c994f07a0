// What kind of module a specifier names.
import { builtinModules, isBuiltin } from 'node:module';
import { isAbsolute } from 'node:path';

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

export const isPath = (specifier: string): boolean =>
  isRelative(specifier) || isAbsolute(specifier) || specifier.startsWith('file:');

export const isElectron = (specifier: string): boolean => /^electron(\/|$)/.test(specifier);

/** Any `node:` specifier counts, since Electron's Node may be newer than the one that runs this. */
export const isNodeModule = (specifier: string): boolean =>
  isBuiltin(specifier) || specifier.startsWith('node:') || specifier === 'original-fs';

/** A name in angle brackets is esbuild's own, such as <runtime>. */
export const isPackage = (specifier: string): boolean =>
  !isNodeModule(specifier) && !isElectron(specifier) && !/^[.<]/.test(specifier);

/** The source of a regular expression that matches the specifiers of Node and Electron. */
export const NODE_OR_ELECTRON = `node:[^'"]*|electron(/[^'"]*)?|original-fs|${builtinModules.join('|')}`;
