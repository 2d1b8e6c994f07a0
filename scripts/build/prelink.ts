// Adds out/prelink/, with which main starts sooner. in-app/prelink.ts says how.
import { writeFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { lex } from '../analysis/resolve/exports.ts';
import { isElectron, isNodeModule, isRelative } from '../analysis/runtime/specifiers.ts';
import { reachable } from '../lib/graph.ts';
import { toolingPath } from '../lib/own.ts';
import { BOOT, INDEX } from '../lib/shell.ts';
import { type Files, readText, textOf } from '../lib/sources.ts';
import { esbuild } from './esbuild.ts';
import { builtPathOf, modulePlaceOf } from './module.ts';
import { isOfPathMapping } from './path-mapping.ts';

const IMPORT_OF_INDEX = /^await import\("\.\/index\.js"\)/m;
/** Versions of Node differ in how they write other characters in a file's URL. */
const PLAIN_MODULE = /^[\w./@+-]+\.m?js$/;

const inFolder = (name: string): string => resolve('out/prelink', name);
const codeAt = (files: Files, place: string): string | undefined => {
  const contents = files.get(resolve('out', place));
  return contents && textOf(contents);
};

export async function addPrelink(files: Files): Promise<void> {
  const boot = codeAt(files, modulePlaceOf(BOOT)) ?? '';
  if (!IMPORT_OF_INDEX.test(boot) || mayRegisterHooks(files)) return;
  const source = readText(toolingPath('build/in-app/prelink.ts'));
  const transpiled = esbuild.transform(source, { loader: 'ts' });
  const { own, others } = staticImportsOf(modulePlaceOf(INDEX), files);
  const linking = (imports: Iterable<string>): string =>
    ['"./stop.js"', ...imports].map((one) => `import ${one};\n`).join('');
  const added = {
    'index.js': `const OWN_MODULES = ${JSON.stringify([...own])};\n${(await transpiled).code}`,
    'stop.js': 'throw "linked";\n',
    'others.js': linking(others),
    'others-with-hooks.js': linking(others), // Node links each URL only once.
    'main.js': linking([`"../${modulePlaceOf(INDEX)}"`]),
  };
  for (const [name, text] of Object.entries(added)) files.set(inFolder(name), Buffer.from(text));
  // On no line of its own, so that each line keeps its number.
  const withPrelink = boot.replace(IMPORT_OF_INDEX, 'await import("../prelink/index.js"); $&');
  files.set(builtPathOf(BOOT), Buffer.from(withPrelink));
}

/** Loader hooks must see each module, once. boot.js may register some if it loads `node:module` or a package. */
function mayRegisterHooks(files: Files): boolean {
  // A computed specifier is '', and so counts as a package.
  const specifiersIn = (place: string): string[] =>
    lex(codeAt(files, place) ?? '')[0]
      .filter(({ type }) => type !== 'import-meta')
      .map(({ specifier }) => specifier ?? '');
  const beforeIndex = reachable([modulePlaceOf(BOOT)], (place) =>
    specifiersIn(place)
      .flatMap((specifier) => ownModuleAt(specifier, place, files) ?? [])
      .filter((module) => module !== modulePlaceOf(INDEX) && !isOfPathMapping(module)),
  );
  return [...beforeIndex].some((place) =>
    specifiersIn(place).some((one) => !isHookless(one) && !ownModuleAt(one, place, files)),
  );
}

/** Electron, and all of Node but the module that registers hooks. */
const isHookless = (specifier: string): boolean =>
  isElectron(specifier) || (isNodeModule(specifier) && !/^(node:)?module$/.test(specifier));

const placeOfImport = (specifier: string, importer: string): string | undefined =>
  isRelative(specifier) ? posix.join(posix.dirname(importer), specifier) : undefined;

/** The place below out/ that an import leads to, if that is one of the build's ES modules. */
function ownModuleAt(specifier: string, importer: string, files: Files): string | undefined {
  const place = placeOfImport(specifier, importer);
  return place && PLAIN_MODULE.test(place) && files.has(resolve('out', place)) ? place : undefined;
}

/**
 * All that Node loads before `entry` runs. `own` has the places below out/ of the build's ES modules.
 * `others` has each other import, as the text that follows `import` in a file of out/prelink/.
 */
function staticImportsOf(entry: string, files: Files): { own: Set<string>; others: Set<string> } {
  const [own, others] = [new Set([entry]), new Set<string>()];
  for (const place of own) {
    const code = codeAt(files, place) ?? '';
    for (const { type, specifier, end, importEnd } of lex(code)[0]) {
      if (!specifier || (type !== 'static' && type !== 'reexport-star')) continue;
      const module = ownModuleAt(specifier, place, files);
      if (module) own.add(module);
      else {
        const file = placeOfImport(specifier, place);
        const attributes = code.slice(end + 1, importEnd);
        others.add(JSON.stringify(file ? `../${file}` : specifier) + attributes);
      }
    }
  }
  return { own, others };
}

/** For a package: one file with the text of all those modules, as each read from an asar is slow. */
export function writeCopyOfSources(files: Files): void {
  if (!files.has(inFolder('index.js'))) return;
  const { own } = staticImportsOf(modulePlaceOf(INDEX), files);
  const sources = [...own].map((place) => [place, codeAt(files, place)]);
  writeFileSync(inFolder('sources.json'), JSON.stringify(Object.fromEntries(sources)));
}
