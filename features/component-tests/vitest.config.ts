// Vitest runs the tests that import from 'vitest'. All others are for node:test.
import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadConfigFromFile, type Plugin } from 'vite';
import { defineConfig, mergeConfig } from 'vitest/config';

const ROOT = fileURLToPath(new URL('.', import.meta.url));
const FOLDERS = ['renderer', 'shared', 'preload', 'main', 'test', 'tests'];
const PAGES_CONFIG = ['ts', 'mts', 'js', 'mjs']
  .map((extension) => `${ROOT}renderer/vite.config.${extension}`)
  .find((file) => existsSync(file));

const notForVitest = FOLDERS.filter((folder) => existsSync(ROOT + folder))
  .flatMap((folder) =>
    readdirSync(ROOT + folder, { recursive: true, encoding: 'utf8' }).map(
      (file) => `${folder}/${file.replaceAll('\\', '/')}`,
    ),
  )
  .filter((file) => /\.(test|spec)\.[cm]?[jt]sx?$/.test(file))
  .filter((file) => !/^(import |\}).*from ["']vitest["']/m.test(readFileSync(ROOT + file, 'utf8')));

/** The pages' aliases. Vite would keep them from a test, which their tsconfig excludes. */
function aliases(): Plugin {
  const match = createPathsMatcher(getTsconfig(`${ROOT}renderer/tsconfig.json`)!);
  return {
    name: 'aliases',
    async resolveId(specifier, importer) {
      const [path] = match?.(specifier) ?? [];
      return path && this.resolve(path, importer);
    },
  };
}

export default defineConfig(async (env) => {
  const pages = PAGES_CONFIG ? await loadConfigFromFile(env, PAGES_CONFIG) : undefined;
  return mergeConfig(pages?.config ?? {}, {
    root: `${ROOT}renderer`,
    cacheDir: `${ROOT}.cache/vitest`,
    envDir: ROOT,
    envPrefix: ['RENDERER_', 'APP_'],
    plugins: [aliases()],
    resolve: { conditions: ['browser'] },
    test: {
      dir: ROOT,
      include: [`{${FOLDERS.join()}}/**/*.{test,spec}.?(c|m)[jt]s?(x)`],
      exclude: notForVitest.map((file) => file.replace(/[[\]{}()*?!]/g, '\\$&')),
      environment: 'happy-dom',
      globals: true, // Testing Library then cleans up after each test.
    },
  });
});
