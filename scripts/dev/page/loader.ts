// Feeds esbuild a page's own modules, with a stand-in for each module that the page gets elsewhere.
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from 'esbuild';
import { basename, extname } from 'node:path';
import { NAMED_FILES } from '../../build/plugins.ts';
import { memoize } from '../../lib/memoize.ts';
import { projectPath } from '../../lib/paths.ts';
import { readText } from '../../lib/sources.ts';
import { registrationOf, type Shape, standInFor } from './stand-ins.ts';

type Load = Parameters<PluginBuild['onLoad']>[1];

const pathOf = memoize(projectPath);

/** A CommonJS file gets no `registrationOf` line, whose import would make it an ES module. */
export const mayBeCommonJs = (path: string): boolean =>
  /\.c[jt]s$/.test(path) ||
  /\bmodule\.exports\b|\bexports(\.\w|\[)|^export =/m.test(readText(path));

/** `shapeOf` says which modules get a stand-in. */
export function withStandIns(
  options: BuildOptions,
  shapeOf: (path: string) => Shape | undefined,
): BuildOptions {
  const { plugins = [] } = options;
  let followNamedFiles: Load | undefined;

  async function load(args: OnLoadArgs): Promise<OnLoadResult | undefined> {
    if (args.suffix || Object.keys(args.with).length > 0) return undefined;
    const path = pathOf(args.path);
    const shape = shapeOf(path);
    if (shape) return { contents: standInFor(path, shape), loader: 'js' };
    const text = readText(path);
    const named = text.includes('import.meta.url') ? await followNamedFiles?.(args) : undefined;
    const end = mayBeCommonJs(path) ? '' : registrationOf(path, basename(path));
    const loader = extname(path).replace(/^\.[cm]?/, '') as Loader;
    return {
      ...named,
      contents: `${(named?.contents as string | undefined) ?? text}${end}`,
      loader,
    };
  }

  const standIns: Plugin = {
    name: 'stand-ins',
    async setup(build) {
      // Only one plug-in can load a file, so this one also does the work of NAMED_FILES.
      await plugins
        .find(({ name }) => name === NAMED_FILES)
        ?.setup({ ...build, onLoad: (_options, callback) => void (followNamedFiles = callback) });
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, load);
    },
  };
  return { ...options, plugins: [...plugins.filter(({ name }) => name !== NAMED_FILES), standIns] };
}
