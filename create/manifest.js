import { stillNeeded } from './lock.js';
import { lockEntryOf, TOOLS, TOOLS_PACKAGES } from './tools/package.js';

/** @import { Identity } from './identity.js' */
/** @typedef {Record<string, string>} Names */

const TEMPLATE_PACKAGES = [
  '7zip-bin',
  '@tailwindcss/postcss',
  '@types/react',
  '@types/react-dom',
  'postcss',
  'react',
  'react-dom',
  'tailwindcss',
];

const SAMPLE_PACKAGES = ['uuid', 'csv-parse', 'csv-stringify', 'fast-check', '@node-rs/crc32'];

/**
 * @param {string} manifestText
 * @param {string} lockText
 * @param {Identity} identity
 * @param {boolean} isBare
 * @param {import('./tools/package.js').Tools} [tools] Unless the project has the tooling as source.
 * @param {ReturnType<typeof import('./frameworks.js').packagesOf>} [framework]
 * @param {boolean} [noDatabase]
 * @returns {[manifest: string, lock: string]}
 */
export function rewriteManifest(
  manifestText,
  lockText,
  { name, productName },
  isBare,
  tools,
  framework,
  noDatabase,
) {
  /** @type {{ scripts: Names, dependencies: Names, devDependencies: Names } & Record<string, unknown>} */
  const manifest = JSON.parse(manifestText);
  const version = '0.1.0';
  Object.assign(manifest, {
    name,
    productName,
    desktopName: `${name}.desktop`,
    version,
    description: productName,
    author: `The ${name} authors`,
    private: true,
    bin: undefined,
    files: undefined,
    peerDependencies: undefined, // They are for electron-esm-check.
  });
  for (const script of [
    'prepare',
    'make-mine',
    'pack-tools',
    'test:create',
    'test:systems',
    'test:versions',
    ...(isBare ? ['rules', 'bench', 'screenshot'] : []),
    ...(noDatabase ? ['roll-back'] : []),
  ])
    delete manifest.scripts[script];
  manifest.scripts.check = 'node scripts/run.js check';
  const unused = [
    ...TEMPLATE_PACKAGES,
    ...(isBare ? SAMPLE_PACKAGES : []),
    ...(tools ? TOOLS_PACKAGES : []),
  ];
  for (const name of unused) delete manifest.devDependencies[name];
  if (noDatabase) delete manifest.dependencies['node-sqlite3-wasm'];
  if (tools) manifest.devDependencies[TOOLS] = `file:${tools.path}`;

  /** @type {{ packages: import('./lock.js').Packages }} */
  const lock = JSON.parse(lockText);
  Object.assign(lock.packages[''] ?? {}, {
    name,
    version,
    bin: undefined,
    peerDependencies: undefined,
    dependencies: manifest.dependencies,
    devDependencies: manifest.devDependencies,
  });
  const added = tools && { [`node_modules/${TOOLS}`]: lockEntryOf(tools) };
  const ours = stillNeeded({ ...lock.packages, ...added });
  const packages = inNpmOrder(framework ? framework.addTo(ours) : ours);
  manifest.devDependencies = inNpmOrder({ ...manifest.devDependencies, ...framework?.versions });
  Object.assign(packages[''] ?? {}, { devDependencies: manifest.devDependencies });
  const shipped = stillNeeded({ ...packages, '': { dependencies: packages['']?.dependencies } });
  for (const [path, entry] of Object.entries(packages)) if (!(path in shipped)) entry.dev = true;
  return [
    `${JSON.stringify(manifest, null, 2)}\n`,
    `${JSON.stringify({ ...lock, name, version, packages }, null, 2)}\n`,
  ];
}

/** @type {<Value>(byName: Record<string, Value>) => Record<string, Value>} */
export const inNpmOrder = (byName) =>
  Object.fromEntries(Object.entries(byName).sort(([a], [b]) => a.localeCompare(b, 'en')));
