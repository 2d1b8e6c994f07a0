// How Node is started, so that the app's modules mean in a test what they mean in a build.
import { getTsconfig } from 'get-tsconfig';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ASSETS } from '../build/targets.ts';
import { tsconfigWithAllAliases } from '../lib/aliases.ts';
import { definesFor, loadEnv } from '../lib/env.ts';
import { toolingPath } from '../lib/own.ts';
import { PROCESS_FOLDERS } from '../lib/project.ts';

export const loaderFlags = (): string[] => [
  '--import=tsx',
  `--import=${pathToFileURL(toolingPath('test/register.js')).href}`,
];

export const loaderEnv = (): NodeJS.ProcessEnv => ({
  TSX_TSCONFIG_PATH: writeTsconfig(),
  TEST_BUILD_SETTINGS: JSON.stringify({ assets: ASSETS, env: buildTimeValues() }),
});

/** tsx reads one tsconfig. It gets every alias, and the pages' JSX and decorators for their files. */
function writeTsconfig(): string {
  const ofPages = getTsconfig(resolve('renderer/file'))?.config.compilerOptions ?? {};
  const { jsx, jsxFactory, jsxFragmentFactory, jsxImportSource } = ofPages;
  const compilerOptions = {
    allowJs: true,
    jsx: jsx === 'preserve' ? 'react-jsx' : jsx,
    jsxFactory,
    jsxFragmentFactory,
    jsxImportSource,
    experimentalDecorators: ofPages.experimentalDecorators,
    useDefineForClassFields: ofPages.useDefineForClassFields,
  };
  const include = ['../renderer', '../**/*.tsx', '../**/*.jsx'];
  return tsconfigWithAllAliases('tests', { compilerOptions, include });
}

/** Those of all processes, since one test may import the modules of several. */
function buildTimeValues(): Record<string, unknown> {
  const env = loadEnv('production');
  const defines = PROCESS_FOLDERS.flatMap((folder) => Object.entries(definesFor(folder, env)));
  return Object.fromEntries(
    defines.flatMap(([name, json]) => {
      const [, key] = name.split('import.meta.env.');
      return key ? [[key, JSON.parse(json)]] : [];
    }),
  );
}

export function toNodeFlags(flags: string[]): string[] {
  const named = flags.map((flag) =>
    flag === '--coverage' ? '--experimental-test-coverage' : flag,
  );
  if (!named.includes('--experimental-test-coverage')) return named;
  const canExclude = process.allowedNodeEnvironmentFlags.has('--test-coverage-exclude');
  const notOfApp = ['test/**', 'scripts/**', '**/*.{test,spec}.*'];
  const excludes = canExclude ? notOfApp.map((glob) => `--test-coverage-exclude=${glob}`) : [];
  return [...named, '--enable-source-maps', ...excludes];
}

/** From version 21 Node takes a glob, and would find no `[id].test.tsx`. */
export const asArgument = (file: string): string =>
  parseInt(process.versions.node) >= 21 ? file.replace(/[[{(*?]/g, '[$&]') : file;
