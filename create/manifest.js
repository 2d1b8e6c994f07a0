import { lockEntryOf, TOOLS, TOOLS_PACKAGES } from './tools/package.js';

/** @import { Identity } from './identity.js' */
/** @typedef {Record<string, string>} Names */
/** @typedef {{ dependencies?: Names, devDependencies?: Names, optionalDependencies?: Names, peerDependencies?: Names, dev?: boolean }} Package */

const TEMPLATE_PACKAGES = [
  '7zip-bin',
  '@tailwindcss/postcss',
  '@types/react',
  '@types/react-dom',
  'dompurify',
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
 * @returns {[manifest: string, lock: string]}
 */
export function rewriteManifest(manifestText, lockText, { name, productName }, isBare, tools) {
  /** @type {{ scripts: Names, devDependencies: Names } & Record<string, unknown>} */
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
    ...(isBare ? ['rules', 'bench', 'screenshot'] : []),
  ])
    delete manifest.scripts[script];
  manifest.scripts.check = 'node scripts/run.js check';
  const unused = [
    ...TEMPLATE_PACKAGES,
    ...(isBare ? SAMPLE_PACKAGES : []),
    ...(tools ? TOOLS_PACKAGES : []),
  ];
  for (const name of unused) delete manifest.devDependencies[name];
  if (tools)
    manifest.devDependencies = inNpmOrder({
      ...manifest.devDependencies,
      [TOOLS]: `file:${tools.path}`,
    });

  /** @type {{ packages: Record<string, Package> }} */
  const lock = JSON.parse(lockText);
  Object.assign(lock.packages[''] ?? {}, {
    name,
    version,
    bin: undefined,
    peerDependencies: undefined,
    devDependencies: manifest.devDependencies,
  });
  const added = tools && { [`node_modules/${TOOLS}`]: lockEntryOf(tools) };
  const packages = stillNeeded(inNpmOrder({ ...lock.packages, ...added }));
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

/** @param {Record<string, Package>} packages A lock file's, by path. */
function stillNeeded(packages) {
  /** @type {(from: string, name: string) => string | undefined} As Node looks a package up. */
  const find = (from, name) => {
    const path = `${from && `${from}/`}node_modules/${name}`;
    if (path in packages) return path;
    return from
      ? find(from.slice(0, Math.max(from.lastIndexOf('/node_modules/'), 0)), name)
      : undefined;
  };
  const reached = new Set(['']);
  for (const path of reached) {
    const { dependencies, devDependencies, optionalDependencies, peerDependencies } =
      packages[path] ?? {};
    const names = Object.keys({
      ...dependencies,
      ...devDependencies,
      ...optionalDependencies,
      ...peerDependencies,
    });
    for (const name of names) reached.add(find(path, name) ?? '');
  }
  return Object.fromEntries(Object.entries(packages).filter(([path]) => reached.has(path)));
}
