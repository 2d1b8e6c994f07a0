// All the packages of one page, as one bundle in which nothing runs until it is asked for.
import type { BuildResult, Metafile, Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { servedAt } from '../../analysis/project/page.ts';
import { lex } from '../../analysis/resolve/exports.ts';
import { createBundler } from '../../build/bundle.ts';
import { compileTarget } from '../../build/compile.ts';
import type { Compiled } from '../../build/compiled.ts';
import { forChromium, type Target } from '../../build/targets.ts';
import { checkPackage } from '../../checker/engine/bundled-packages.ts';
import { formatText, wordsOf } from '../../diagnostics/format.ts';
import { evaluationOrder } from '../../lib/graph.ts';
import { TYPESCRIPT } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import { expandExportStar } from './export-star.ts';
import { isFileInput, type Shape } from './stand-ins.ts';

type Graph = Metafile['inputs'];

/** The files that a page imports, each with the names that it takes, unless it may take any. */
export type UsedExports = Map<string, string[] | undefined>;

export interface Packages extends Compiled {
  shapes: Map<string, Shape>;
  digest: string;
  /** Why the packages cannot be bundled apart from the page's own code. */
  obstacle?: string;
}

const NAMESPACE = 'facade';
/** How esbuild writes a module that a `require` would not wait for. */
const ASYNC_MODULE = '= __esm({\n  async ';

/** `url` is where the bundle is served, without an extension. */
export async function bundlePackages(
  page: Target,
  url: string,
  usedExports: UsedExports,
): Promise<Packages> {
  const base = forChromium({ ...page, pages: [] }, { [url]: `${NAMESPACE}:` });
  const plugins = [facades(usedExports), expandExportStar, ...(base.options.plugins ?? [])];
  const target = { ...base, options: { ...base.options, plugins, banner: undefined } };
  const { bundle, dispose } = createBundler(target);
  let result: BuildResult | undefined;
  const compiled = await compileTarget(target, async () => (result = await bundle()));
  await dispose();

  const { inputs: graph = {}, outputs = {} } = result?.metafile ?? {};
  const inputs = compiled.inputs.filter((input) => isFileInput(input) && !isFacade(input));
  const script = Buffer.from(compiled.files.get(servedAt(`${url}.js`)) ?? []);
  const obstacle = script.includes(ASYNC_MODULE)
    ? 'one of them has a top-level await'
    : (compiled.errors.map(formatText)[0] ?? obstacleIn(inputs, graph, usedExports, page.major));
  // The page's own build puts the stylesheets among its own, in the order of a build.
  const sheet = `${url}.css`;
  const styles = Object.entries(outputs).find(([path]) => path.endsWith(sheet))?.[1].inputs ?? {};
  const files = new Map([...compiled.files].filter(([path]) => !/\.packages\.css/.test(path)));
  const shapeOf = (file: string): Shape => ({
    isCommonJs: graph[file]?.format === 'cjs',
    ...exportsOf(file, graph),
    sheets: sheetsOf(file, graph).filter((one) => one in styles),
  });
  const shapes = new Map(
    obstacle ? [] : [...usedExports.keys()].map((file) => [file, shapeOf(file)]),
  );
  const digest = createHash('sha1').update(script).digest('hex');
  return { ...compiled, files, inputs, shapes, digest, obstacle };
}

const isFacade = (input: string): boolean => input.startsWith(`${NAMESPACE}:`);

/** esbuild puts off running what is required, and leaves out what no facade exports. */
const facades = (usedExports: UsedExports): Plugin => ({
  name: 'facades',
  setup(build) {
    const quote = (text: string): string => JSON.stringify(text);
    const offers = [...usedExports].map(
      ([file, names]) =>
        `${quote(file)}: () => require(${quote(names ? `${NAMESPACE}:${file}` : resolve(file))})`,
    );
    const codeOf = (file: string): string =>
      file === ''
        ? `import '/dev.js'; devModules.offer({ ${offers.join()} });`
        : `export { ${usedExports.get(file)?.map(quote).join()} } from ${quote(resolve(file))};`;
    build.onResolve({ filter: /^\/dev\.js$/ }, () => ({ external: true }));
    build.onResolve({ filter: new RegExp(`^${NAMESPACE}:`) }, ({ path }) => ({
      path: `/${path.slice(NAMESPACE.length + 1)}`,
      namespace: NAMESPACE,
    }));
    build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
      contents: codeOf(path.slice(1)),
      resolveDir: resolve('.'),
    }));
  },
});

function obstacleIn(
  inputs: string[],
  graph: Graph,
  usedExports: UsedExports,
  major: number,
): string | undefined {
  const shared = inputs.find((path) => !/node_modules\/|^\(disabled\)/.test(path));
  if (shared) return `one of them imports ${shared}`;
  const scoped = inputs.find((path) => path.endsWith('.module.css'));
  if (scoped) return `${scoped} gets its class names from the whole bundle`;
  const found = [...usedExports.keys()]
    .map((file) => checkPackage(file, file, { place: 'renderer', major }, graph))
    .find(Boolean);
  return found && wordsOf(found).message;
}

function exportsOf(entry: string, graph: Graph): Pick<Shape, 'names' | 'hasMore'> {
  const names = new Set<string>();
  let hasMore = false;
  const files = new Set([entry]);
  for (const file of files) {
    const isReadable = graph[file]?.format === 'esm' && !TYPESCRIPT.test(file);
    hasMore ||= !isReadable;
    for (const one of isReadable ? lex(readText(file))[1] : []) {
      if (one.type === 'reexport-all')
        files.add(graph[file]?.imports.find(({ original }) => original === one.from)?.path ?? '');
      else if (one.name !== 'default' || file === entry) names.add(one.name);
    }
  }
  if (TYPESCRIPT.test(entry)) names.add('default');
  return { names: [...names], hasMore };
}

function sheetsOf(file: string, graph: Graph): string[] {
  const isSheet = (path: string): boolean => path.endsWith('.css');
  const next = (path: string): string[] =>
    isSheet(path) ? [] : (graph[path]?.imports.map((one) => one.path) ?? []);
  return [...evaluationOrder(file, next).keys()].filter(isSheet);
}
