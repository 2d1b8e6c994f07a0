// In development, a few exports are imported through a wrapper, so that watch mode can swap what is
// behind them.
import { resolve } from 'node:path';
import { lex } from '../analysis/resolve/exports.ts';
import type { Graph } from '../build/graph.ts';
import { builtPathOf, type Module, modulePlaceOf } from '../build/module.ts';
import { relativeUrl } from '../build/references.ts';
import { isOwnCode } from '../lib/paths.ts';
import { INDEX, MIGRATE, SHELL_FILES } from '../lib/shell.ts';
import type { Files } from '../lib/sources.ts';
import { IN_WORKER } from './entry.ts';

/** The functions that in-main/ wraps, by their files. */
const IN_MAIN: Record<string, string> = {
  [SHELL_FILES.createHandlers]: 'createHandlers',
  [SHELL_FILES.createClient]: 'createClient',
  [SHELL_FILES.beforeExit]: 'beforeExit',
};
const ELECTRON = 'main/electron.wrapped.js';

export const wrapperOf = (url: string): string => url.replace(/\.js$/, '.wrapped.js');

export function isWrapped(file: string, importer: Module, { modules }: Graph): boolean {
  if (file === SHELL_FILES.createHandlers) return importer.path === INDEX;
  if (file !== MIGRATE) return file in IN_MAIN;
  const [, exports] = lex(modules.get(file)?.code ?? '');
  return exports.some((one) => 'name' in one && one.name === 'migrate');
}

export const mayMakeTray = ({ path, code }: Module): boolean =>
  isOwnCode(path) && /\bTray\b/.test(code);

/** Points a module's import of `Tray` at the wrapper. `code` is the module as it is written to out/. */
export function withWatchedTray(code: string, module: Module): string {
  const wrapper = JSON.stringify(relativeUrl(modulePlaceOf(module.path), ELECTRON));
  const ofTray = /^(import (?:\* as \w+|\{[^}]*\bTray\b[^}]*\}) from )"electron(?:\/main)?"/gm;
  return mayMakeTray(module)
    ? code.replace(ofTray, (_all, start: string) => start + wrapper)
    : code;
}

export function wrapperFiles(): Files {
  const around = (name: string, from: string, wrap = `globalThis.devWrappers?.${name}?.`): string =>
    `import { ${name} as real } from '${from}';\nexport * from '${from}';\nexport const ${name} = ${wrap}(real) ?? real;\n`;
  const itself = (path: string): string => relativeUrl(modulePlaceOf(path), modulePlaceOf(path));
  const watcher = `import { watchMigrations } from '${relativeUrl(modulePlaceOf(MIGRATE), IN_WORKER)}';\n`;
  const texts = new Map([
    [resolve('out', ELECTRON), around('Tray', 'electron')],
    [
      wrapperOf(builtPathOf(MIGRATE)),
      watcher + around('migrate', itself(MIGRATE), 'watchMigrations'),
    ],
  ]);
  for (const [path, name] of Object.entries(IN_MAIN))
    texts.set(wrapperOf(builtPathOf(path)), around(name, itself(path)));
  return new Map([...texts].map(([path, text]) => [path, Buffer.from(text)]));
}
