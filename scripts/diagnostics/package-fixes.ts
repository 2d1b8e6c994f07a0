// A team cannot edit a package. Where a problem lies in one, these replace a fix that asks for that.
import { packageOfFile } from '../lib/package-name.ts';
import type { Code, Diagnostic } from './diagnostic.ts';

/** The fixes of these are in the app's own package.json, settings or install. */
const OUTSIDE_THE_PACKAGE: Code[] = [
  'addon-for-other-abi',
  'addon-not-built',
  'builtin-too-new',
  'computed-package-import',
  'dev-dependency',
  'electron-in-bundle',
  'export-too-new',
  'file-excluded',
  'file-outside-app',
  'forge-ships-no-file',
  'forge-ships-no-package',
  'generated-folder-left-out',
  'generated-folder-missing',
  'import-meta-emptied',
  'no-package',
  'no-package-entry',
  'node-in-package',
  'not-checked',
  'not-installed',
  'package-calls-require',
  'package-does-not-build',
  'package-excluded',
  'package-has-addon',
  'package-left-out',
  'package-needs-its-folder',
  'peer-left-out',
  'require-shim',
  'required-not-packaged',
  'unlisted-dependency',
];

const ofItsAuthors = (name: string): string =>
  `Use another version of "${name}" or another package, and tell its authors.`;

const notIn = (place: string) => (name: string) =>
  `Load "${name}" in main and not in ${place}, and send a message there.`;

const reinstall = (name: string): string =>
  `Install "${name}" again, with its install script, and see whether the packager’s settings exclude the file. If it still lacks it, use another version.`;

const FIXES: Partial<Record<Code, (name: string) => string>> = {
  'export-of-other-process': (name) =>
    `If "${name}" has a CommonJS build, load it through createRequire(import.meta.url) in place of your import, and list it in "dependencies". If not, use another version of it.`,
  'electron-in-worker': notIn('a worker'),
  'electron-in-child': notIn('a child process'),
  'node-in-page': notIn('a page'),
  'load-in-sandbox': notIn('a sandboxed preload'),
  'path-in-sandbox': notIn('a sandboxed preload'),
  'global-gone-from-sandbox': notIn('a sandboxed preload'),
  'awaits-ready': (name) => `Load "${name}" with import(), once the app is ready.`,
  'no-file': reinstall,
  'no-launched-file': reinstall,
};

/** Undefined if the problem's own fix is one that the team can carry out. */
export function fixForPackage({ rule, code, at, bundle, through }: Diagnostic): string | undefined {
  if (through && code === 'electron-in-worker') return FIXES[code]?.(through.name);
  const name = at && packageOfFile(at.file);
  if (!rule || !name || OUTSIDE_THE_PACKAGE.includes(code)) return undefined;
  if (name.startsWith('.'))
    return `Generate node_modules/${name} again, with the newest version of the package that writes it.`;
  // In a bundle, it is mostly the bundling that has broken a package.
  if (bundle && /^(no-commonjs-globals|commonjs-in-esm|module-type|missing-file)$/.test(rule))
    return `Leave "${name}" out of the bundle, and list it in "dependencies".`;
  return (FIXES[code] ?? ofItsAuthors)(name);
}
