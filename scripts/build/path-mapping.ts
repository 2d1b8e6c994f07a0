// Adds the modules of in-app/ to a build, so that they run before any of the app's.
import { resolve } from 'node:path';
import { toolingPath } from '../lib/own.ts';
import { BOOT } from '../lib/shell.ts';
import { type Files, readText, textOf } from '../lib/sources.ts';
import { esbuild } from './esbuild.ts';
import { builtPathOf, modulePlaceOf } from './module.ts';
import { withModeOf } from './output.ts';
import { relativeUrl } from './references.ts';

const FOLDER = 'unpacked-paths/';
const placeOf = (name: string): string => `${FOLDER}${name}.js`;
export const isOfPathMapping = (place: string): boolean => place.startsWith(FOLDER);

/** `entries` are the sources that start a process or a thread. */
export async function addPathMapping(files: Files, entries: string[]): Promise<void> {
  for (const name of ['paths', 'child-process', 'shell']) {
    const source = readText(toolingPath(`build/in-app/${name}.ts`));
    const { code } = await esbuild.transform(source, { loader: 'ts' });
    files.set(resolve('out', placeOf(name)), Buffer.from(code.replace('./paths.ts', './paths.js')));
  }
  for (const entry of entries.filter((path) => !/\.c[jt]s$/.test(path))) {
    const imports = ['child-process', ...(entry === BOOT ? ['shell'] : [])].map(
      (name) => `import ${JSON.stringify(relativeUrl(modulePlaceOf(entry), placeOf(name)))};`,
    );
    // After a shebang, and on no line of its own, so that each line keeps its number.
    const code = textOf(files.get(builtPathOf(entry)) ?? Buffer.of()).replace(
      /^(#!.*\n)?/,
      (shebang) => shebang + imports.join(''),
    );
    const contents = Buffer.from(code);
    files.set(builtPathOf(entry), code.startsWith('#!') ? withModeOf(entry, contents) : contents);
  }
}
