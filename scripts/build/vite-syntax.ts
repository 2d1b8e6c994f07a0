// Vite's spellings in code that Vite does not build. Each has Vite's meaning, or stops the build.
import type { Loader, Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { bare, locate, memberName, parseSource } from '../analysis/ast/nodes.ts';
import { SCRIPT } from '../analysis/project/locator.ts';
import { isOwnCode } from '../checker/engine/bundled-packages.ts';
import { projectPath, readText } from '../lib/sources.ts';

/** Files that only Vite builds. */
export const NEEDS_VITE = /\.(s[ac]ss|less|styl|stylus|vue|svelte)$/;
const LET_VITE_BUILD = 'Let Vite build the pages, with a renderer/vite.config.ts.';

export const onlyViteBuilds = (place: string, file: string): string =>
  `${place}: Only Vite builds ${file}.\n    Fix: ${LET_VITE_BUILD}\n    See: docs/vite.md#moving-existing-pages`;

const FLAG =
  /[?&](raw|url|inline|no-inline|worker|sharedworker|init|react|component|asset|nodeWorker|modulePath|loader)(&|$)/;
const NAMESPACE = 'spelled';

/** The file behind one of a bundle's inputs. */
export const fileOfInput = (input: string): string =>
  input.startsWith(`${NAMESPACE}:`) ? input.slice(NAMESPACE.length + 1).replace(/\?.*/, '') : input;

/** How to write an import such as './a.ts?worker' here. Undefined if it has no query of Vite's. */
export function ourWayFor(specifier: string, isPage: boolean): string | undefined {
  const [, flag] = FLAG.exec(specifier) ?? [];
  if (!flag) return undefined;
  const file = specifier.replace(/\?.*/, '');
  const url = `new URL('${file}', import.meta.url)`;
  if (!isPage) {
    if (flag === 'raw' || flag === 'inline') return `Write readFileSync(${url}, 'utf8').`;
    return /worker/i.test(flag) ? `Write new Worker(${url}).` : `Write fileURLToPath(${url}).`;
  }
  if (flag === 'react' || flag === 'component') return LET_VITE_BUILD;
  if (flag === 'init') return `Write WebAssembly.instantiateStreaming(fetch(${url})).`;
  if (flag === 'inline') return `Import '${file}?raw', which gives its text as it is written.`;
  if (!/worker/i.test(flag) || /[?&]url\b/.test(specifier)) return `Write ${url}.href.`;
  return `Write new ${flag === 'sharedworker' ? 'SharedWorker' : 'Worker'}(${url}, { type: 'module' }).`;
}

export const needsVite = (specifier: string): string =>
  `Only Vite gives ${specifier.replace(/^[^?]*/, '')} in "${specifier}" its meaning.`;

/** Vite would compile a stylesheet, and a script's address would be that of its source. */
function loaderFor(file: string, query: string, isPage: boolean): Loader | undefined {
  if (query === '?raw') return 'text';
  if (extname(file) === '.css' || NEEDS_VITE.test(file) || /\.[cm]?tsx?$/.test(file))
    return undefined;
  if (query === '?inline') return SCRIPT.test(file) ? undefined : 'dataurl';
  if (/^\?(url|no-inline|url&no-inline)$/.test(query)) return isPage ? 'file' : 'dataurl';
  return undefined;
}

/** For pages and preloads. */
export const viteQueries = (isPage: boolean): Plugin => ({
  name: 'vite-queries',
  setup(build) {
    build.onResolve({ filter: FLAG }, async ({ path, kind, importer, resolveDir }) => {
      const [, name = '', suffix = ''] = /^([^?]*)(.*)$/s.exec(path) ?? [];
      if (/^(\w\w+:|\/\/)/.test(name)) return undefined; // An address on the network.
      const loader = loaderFor(name, suffix, isPage);
      if (!loader) {
        const text = `${needsVite(path)}\n    Fix: ${ourWayFor(path, isPage)}`;
        return { errors: [{ text, detail: 'explained' }] };
      }
      const found = await build.resolve(name, { kind, importer, resolveDir });
      if (found.errors.length > 0) return { errors: found.errors.map(({ text }) => ({ text })) };
      // As the files in renderer/public are.
      if (found.external && kind === 'url-token') return found;
      const file = found.external ? `renderer/public${name}` : projectPath(found.path);
      return { path: file, suffix, namespace: NAMESPACE, pluginData: loader };
    });
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path, pluginData }) => ({
      contents: readFileSync(path),
      loader: pluginData as Loader,
    }));
  },
});

/** It would build, and then throw. */
export function checkGlobImports(sources: string[]): string[] {
  return sources
    .filter((file) => isOwnCode(file) && /import\.meta\b.*\.glob/.test(readText(file)))
    .flatMap((file) => {
      const source = parseSource(file, readText(file));
      return source
        .all('MemberExpression')
        .filter((node) => bare(node.object).type === 'MetaProperty')
        .filter((node) => memberName(node)?.startsWith('glob'))
        .map((node) => {
          const { line, column } = locate(source, node.start);
          return (
            `${file}:${line}:${column}: Only Vite has import.meta.glob.\n` +
            '    Fix: Write import(`./parts/${name}.ts`), which builds every file that matches, and list the names.\n' +
            '    See: docs/build.md#vites-spellings'
          );
        });
    });
}
