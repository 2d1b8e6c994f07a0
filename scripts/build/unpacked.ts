// Which files of a build another program may be handed, and so cannot stay in the asar.
import { basename, dirname, resolve } from 'node:path';
import { requiredIn } from '../analysis/loads/required-names.ts';
import { lex } from '../analysis/resolve/exports.ts';
import { isPackage } from '../analysis/runtime/specifiers.ts';
import { reachable } from '../lib/graph.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { isOwnCode, outputOf, projectPath, SCRIPT } from '../lib/paths.ts';
import { BOOT } from '../lib/shell.ts';
import { type Files, readBytes, textOf } from '../lib/sources.ts';
import { type Graph, importersIn, targetsBy, targetsOf } from './graph.ts';
import { builtPathOf, type Module } from './module.ts';
import { addPathMapping } from './path-mapping.ts';
import { startsRuntime } from './programs.ts';
import { isBackgroundEntry } from './targets.ts';

export interface Unpacked {
  /** Paths from the project's root. Those outside out/ are named from `app.getAppPath()`. */
  files: string[];
  /** The packages that unpacked scripts import. */
  packages: string[];
  hasScripts: boolean;
}

type Modules = Graph['modules'];

/** What the app runs itself stays under the asar's integrity check. */
const RUN_BY_APP = /\.([cm]?js|html?|css|wasm)$/;
const HANDS_FILES_OVER = /child_process|\b(openPath|openExternal|showItemInFolder)\b/;

/** If there are such files, this also adds the code that leads to them. */
export async function prepareUnpacked(files: Files, modules: Modules): Promise<Unpacked> {
  const all = [...modules.values()];
  const handedOver = [...all.flatMap(copiesToUnpack), ...scriptsForRuntimes(modules)];
  if (handedOver.length === 0) return { files: [], packages: [], hasScripts: false };

  const named = all.flatMap((module) => targetsBy(module, 'named')).filter(isOwnCode);
  await addPathMapping(files, [
    ...new Set([BOOT, ...[...modules.keys()].filter(isBackgroundEntry), ...named]),
  ]);

  const codeOf = (path: string): string =>
    SCRIPT.test(path) ? textOf(files.get(path) ?? readBytes(path)) : '';
  const copiesOf = new Map(
    all.map(({ path, copies }) => [builtPathOf(path), [...copies.keys()]] as const),
  );
  const needed = [
    ...reachable(handedOver, (path) => [
      ...pathsNamedIn(codeOf(path), path).filter((one) => files.has(one)),
      ...(copiesOf.get(path) ?? []).map((copy) => resolve('out', copy)),
    ]),
  ];
  return {
    files: needed.map(projectPath),
    packages: [...new Set(needed.map(codeOf).flatMap(packagesNamedIn))],
    hasScripts: needed.some((path) => SCRIPT.test(path)),
  };
}

function copiesToUnpack({ code, copies, programs = [], programsInRoot = [] }: Module): string[] {
  const isHandedOver = HANDS_FILES_OVER.test(code);
  return [
    ...[...copies.keys()]
      .filter((copy) => isHandedOver || !RUN_BY_APP.test(copy))
      .map((copy) => resolve('out', copy)),
    ...programs.map(outputOf),
    ...programsInRoot.map((file) => resolve(file)),
  ];
}

/** The built scripts that may be given to a command such as `node`, or that have a shebang. */
function scriptsForRuntimes(modules: Modules): string[] {
  const own = [...modules.values()].filter(({ path }) => isOwnCode(path));
  const withShebang = own
    .flatMap((module) => targetsBy(module, 'named'))
    .filter((path) => modules.get(path)?.code.startsWith('#!'));
  const starters = own.filter(({ code }) => startsRuntime(code));
  // The path may be written one import away from the command.
  const near = starters
    .flatMap((one) => [one.path, ...targetsOf(one), ...(importersIn(modules).get(one.path) ?? [])])
    .flatMap((path) => (isOwnCode(path) && modules.get(path)) || []);
  const utilities = [...modules.keys()].filter(
    (path) => isBackgroundEntry(path) && /\.utility\./.test(path),
  );
  return [
    ...withShebang.map(builtPathOf),
    ...near.flatMap((module) => [
      ...targetsBy(module, 'named', 'found').map(builtPathOf),
      ...[...module.copies.values()].filter((file) => SCRIPT.test(file)).map(outputOf),
      // As in `backgroundPath('server.utility')`, which looks in out/main.
      ...utilities
        .map((path) => basename(path, '.ts'))
        .filter((name) => module.code.includes(name))
        .map((name) => resolve(`out/main/${name}.js`)),
    ]),
  ];
}

/** What the relative paths in a script may mean, whether it imports, requires or reads them. */
const pathsNamedIn = (code: string, from: string): string[] =>
  [...code.matchAll(/["'](\.\.?\/[^"'\n]+)["']/g)].flatMap(([, url = '']) => {
    const path = resolve(dirname(from), url.replace(/%(23|25|3F)/g, decodeURIComponent));
    return [path, `${path}.js`, `${path}.json`];
  });

function packagesNamedIn(code: string): string[] {
  return [...lex(code)[0].map(({ specifier }) => specifier), ...requiredIn(code)]
    .flatMap((specifier) => (specifier && isPackage(specifier) ? specifier : []))
    .map(packageNameOf);
}
