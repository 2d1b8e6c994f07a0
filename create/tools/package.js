// The package electron-esm-tools: scripts/, features/ and the test helpers as they are, packed with no tool.
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { databaseFeatureFiles } from '../database-feature.js';
import { withoutMarked } from '../text.js';
import { tarOf } from './tar.js';

export const TOOLS = 'electron-esm-tools';

/** What only the tooling needs. Their versions are those in the template's package.json. */
export const TOOLS_PACKAGES = [
  '@electron/asar',
  '@electron/fuses',
  '@types/picomatch',
  '@types/pngjs',
  '@types/yauzl',
  'cjs-module-lexer',
  'diff',
  'dompurify',
  'es-module-lexer',
  'esbuild',
  'get-tsconfig',
  'json5',
  'meriyah',
  'oxc-parser',
  'parse5',
  'picomatch',
  'pngjs',
  'resolve-pkg-maps',
  'yaml',
  'yauzl',
];

/** The project chooses their versions. An app that only wants the checker installs none. */
const PEERS = ['axe-core', 'electron-builder', 'playwright-core'];

/** The files that a project's tests and own scripts can import. docs/commands.md lists them. */
export const OFFERED = [
  'scripts/build/env.ts',
  'scripts/build/production.ts',
  'scripts/electron/display.ts',
  'scripts/electron/runtime.ts',
  'scripts/electron/system.ts',
  'scripts/lib/processes.ts',
  'scripts/lib/project.ts',
  'scripts/lib/remove.js',
  'scripts/lib/user-error.ts',
  'scripts/package/inspect.ts',
  'scripts/rules/catalog.ts',
  'scripts/rules/observe.ts',
];

/** @param {string} names */
const helpers = (names) => names.split(' ').map((name) => `test/helpers/${name}.ts`);

/** The test helpers that know nothing of the app. A project has a file that re-exports each. */
export const HELPERS = helpers('app axe browser folders packaged processes server wait');

/** The parts of a project's tests that are the same in every app, and the helpers of the features' tests. */
export const SHARED_TESTS = helpers(
  'guard-tests package-tests startup-tests database-worker page-module web',
);

export const ASSET_TYPES = 'shared/assets.d.ts';

/** They need the sample, so a bare project's tarball goes without them. */
const BENCHMARKS = /^scripts\/(bench\/|(bench|screenshot)\.ts$)/;

/** They are only for code that imports scripts/ by the paths of 0.1.0 and 0.2.0. */
const OLD_PATHS = /^scripts\/(lint|compat)\//;

/** The checker's findings point at the first two, and `npm run add` reads the third. */
const DOCS = ['docs/checker.md', 'docs/esm-rules.md', 'docs/features.md'];

/** @param {string} page Its links to files that the package lacks become plain text. */
const standalone = (page) =>
  withoutMarked(page, ['template', 'sample']).replace(
    /\[([^\]]+)\]\((?!#|https?:|(?:checker|esm-rules)\.md)[^)]+\)/g,
    '$1',
  );

/** @param {string} file `scripts/lib/project.ts` gives `lib/project`, and `test/helpers/app.ts` `test/app`. */
export const subpathOf = (file) => file.replace(/^scripts\/|(?<=^test\/)helpers\/|\.[jt]s$/g, '');

/** @param {string} path */
export const isToolsTarball = (path) => path.startsWith(`tools/${TOOLS}-`);

/** @typedef {{ path: string, tarball: Buffer, manifest: ReturnType<typeof manifestFor> }} Tools */

/**
 * @param {Map<string, Buffer>} template
 * @param {object} [options]
 * @param {boolean} [options.isBare]
 * @param {Map<string, Buffer>} [options.earlier] A project's files. Another Node may compress the
 * same package to other bytes, which its lock file would refuse.
 * @returns {Tools}
 */
export function packTools(template, { isBare, earlier } = {}) {
  const manifest = manifestFor(template);
  /** @type {Map<string, Buffer>} */
  const packed = new Map([['package.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)]]);
  for (const [path, content] of [...template, ...databaseFeatureFiles(template)]) {
    if (OLD_PATHS.test(path) || (isBare && BENCHMARKS.test(path))) continue;
    if (DOCS.includes(path)) packed.set(path, Buffer.from(standalone(String(content))));
    else if ([...HELPERS, ...SHARED_TESTS, ASSET_TYPES].includes(path)) packed.set(path, content);
    // These tsconfigs build on the template's.
    else if (/^scripts\/(?!(.*\/)?tsconfig\.json$)|^features\/|^LICENSE$/.test(path))
      packed.set(path, content);
  }
  const tar = tarOf(new Map([...packed].map(([path, content]) => [`package/${path}`, content])));
  // With the old name, npm would take the old content from its cache.
  const id = createHash('sha256').update(tar).digest('hex').slice(0, 8);
  const path = `tools/${TOOLS}-${manifest.version}-${id}.tgz`;
  return { path, tarball: earlier?.get(path) ?? gzipSync(tar, { level: 9 }), manifest };
}

/** @param {Map<string, Buffer>} template */
function manifestFor(template) {
  /** @type {{ version: string, license: string, engines: object, devDependencies: Record<string, string> }} */
  const { version, license, engines, devDependencies } = JSON.parse(
    String(template.get('package.json')),
  );
  return {
    name: TOOLS,
    version,
    description: 'Builds, watches, checks, tests and packages an Electron app in native ES modules',
    license,
    type: 'module',
    engines,
    bin: { 'electron-esm-check': 'scripts/checker/bin.js' },
    exports: {
      ...Object.fromEntries(
        ['scripts/run.js', ...OFFERED, ...HELPERS, ...SHARED_TESTS].map((file) => [
          `./${subpathOf(file)}`,
          `./${file}`,
        ]),
      ),
      './assets': { types: `./${ASSET_TYPES}` },
      './after-pack': './scripts/checker/after-pack.js',
      './forge': './scripts/checker/forge-plugin.js',
      './package.json': './package.json',
    },
    dependencies: Object.fromEntries(
      TOOLS_PACKAGES.map((name) => [name, devDependencies[name] ?? '*']),
    ),
    peerDependencies: Object.fromEntries(PEERS.map((name) => [name, '*'])),
    peerDependenciesMeta: Object.fromEntries(PEERS.map((name) => [name, { optional: true }])),
  };
}

/** @param {Tools} tools As npm would write it. */
export function lockEntryOf({ path, tarball, manifest }) {
  const { version, license, dependencies, bin, engines } = manifest;
  return {
    version,
    resolved: `file:${path}`,
    integrity: `sha512-${createHash('sha512').update(tarball).digest('base64')}`,
    dev: true,
    license,
    dependencies,
    bin,
    engines,
    peerDependencies: manifest.peerDependencies,
    peerDependenciesMeta: manifest.peerDependenciesMeta,
  };
}
