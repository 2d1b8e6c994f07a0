// Vite's syntax in code that Vite does not build. Each form has Vite's meaning, or stops the build.
import type { Loader, Plugin } from 'esbuild';
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { bare, memberName } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { positionIn } from '../analysis/ast/source.ts';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.ts';
import { isOwnCode, NEEDS_VITE, projectPath, SCRIPT } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { asEsbuildError } from './esbuild.ts';

const FLAG =
  /[?&](raw|url|inline|no-inline|worker|sharedworker|init|react|component|asset|nodeWorker|modulePath|loader)(&|$)/;
const NAMESPACE = 'query';

/** The file behind one of a bundle's inputs. */
export const fileOfInput = (input: string): string =>
  input.startsWith(`${NAMESPACE}:`) ? input.slice(NAMESPACE.length + 1).replace(/\?.*/, '') : input;

/** `./a.ts?worker` gives `worker`. Undefined if the specifier has no query of Vite's. */
export const viteFlagOf = (specifier: string): string | undefined => FLAG.exec(specifier)?.[1];

/** The loader for a query. None where Vite would compile the file first, as CSS or TypeScript. */
function loaderFor(file: string, query: string, isPage: boolean): Loader | undefined {
  if (query === '?raw') return 'text';
  if (extname(file) === '.css' || NEEDS_VITE.test(file) || /\.[cm]?tsx?$/.test(file))
    return undefined;
  if (query === '?inline') return SCRIPT.test(file) ? undefined : 'dataurl';
  if (/^\?(url|no-inline|url&no-inline)$/.test(query)) return isPage ? 'file' : 'dataurl';
  return undefined;
}

/** Gives `?raw`, `?url` and `?inline` their meaning in pages and preloads, and refuses other queries. */
export const viteQueries = (isPage: boolean): Plugin => ({
  name: 'vite-queries',
  setup(build) {
    build.onResolve({ filter: FLAG }, async ({ path, kind, importer, resolveDir }) => {
      const [, name = '', suffix = ''] = /^([^?]*)(.*)$/s.exec(path) ?? [];
      if (/^(\w\w+:|\/\/)/.test(name)) return undefined; // A remote URL.
      const loader = loaderFor(name, suffix, isPage);
      if (!loader) {
        const code = isPage ? 'vite-query-in-page' : 'vite-query-in-preload';
        return {
          errors: [
            asEsbuildError(diagnostic(code, { specifier: path, flag: viteFlagOf(path) ?? '' })),
          ],
        };
      }
      const found = await build.resolve(name, { kind, importer, resolveDir });
      if (found.errors.length > 0) return { errors: found.errors.map(({ text }) => ({ text })) };
      // A CSS `url()` of a file in renderer/public is external, and stays as it is.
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

/** Reports each `import.meta.glob`, which would build and then throw at run time. */
export function checkGlobImports(sources: string[]): Diagnostic[] {
  return sources
    .filter((file) => isOwnCode(file) && /import\.meta\b.*\.glob/.test(readText(file)))
    .flatMap((file) => {
      const source = parseSource(file, readText(file));
      return source
        .all('MemberExpression')
        .filter((node) => bare(node.object).type === 'MetaProperty')
        .filter((node) => memberName(node)?.startsWith('glob'))
        .map((node) => diagnostic('import-meta-glob', {}, { at: positionIn(source, node) }));
    });
}
