// What Electron Forge will ship. Its settings are code as a rule, so they are only searched.
import { join } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import type { PackageJson } from '../../analysis/resolve/node-resolver.ts';
import { diagnostic, errorIf } from '../../diagnostics/diagnostic.ts';
import { hasChange } from '../../lib/versions.js';
import { asRecord } from './config-file.ts';
import { versionOf } from './electron-version.ts';
import type { Packager } from './packager.ts';

const NAMES = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'].map(
  (extension) => `forge.config.${extension}`,
);
/** Each ships its own folder and nothing else. The Vite plugin does so from 7.5. */
const BUNDLERS = [
  { name: 'Vite', folder: '.vite', since: '7.5' },
  { name: 'webpack', folder: '.webpack', since: '0' },
];
/** Signs that the project chooses the files itself, or adds some. */
const OWN_CHOICE = /\bignore\b["']?\s*[:(,]|externals-plugin|plugin-externals/i;
const OWN_HOOK = /after(Copy|Prune)|\.\.\.\w+Config\b|extraResource[^\]]*node_modules/i;

export function forgeOf(project: string, manifest: PackageJson, disk: Disk): Packager | undefined {
  const { forge } = asRecord(manifest.config) ?? {};
  const names = typeof forge === 'string' ? [forge, `${forge}.js`] : NAMES;
  const file = asRecord(forge)
    ? 'package.json'
    : names.find((name) => disk.kindOf(join(project, name)) === 'file');
  if (!file) return undefined;
  const text =
    file === 'package.json'
      ? JSON.stringify(forge)
      : disk.read(join(project, file)).replace(/^\s*\/\/.*/gm, '');
  const shipsOnlyDependencies = !OWN_CHOICE.test(text) && !OWN_HOOK.test(text);

  const bundler = BUNDLERS.find(({ name, since }) => {
    const plugin = `@electron-forge/plugin-${name.toLowerCase()}`;
    const version = versionOf(plugin, manifest, project, disk);
    return text.includes(plugin) && (!version || hasChange(version, [since]));
  });
  if (OWN_CHOICE.test(text))
    return {
      file,
      root: project,
      shipsOnlyDependencies,
      note: `${file} has its own rule for what ships, which was not read. Check the packaged app too.`,
    };
  if (!bundler) return { file, root: project, shipsOnlyDependencies };

  const severity = errorIf(shipsOnlyDependencies);
  const ships = (path: string): boolean =>
    path === 'package.json' || path.startsWith(bundler.folder);
  const only = { plugin: bundler.name, folder: bundler.folder };
  return {
    file,
    root: project,
    shipsOnlyDependencies,
    checkFile: (path) =>
      ships(path) ? undefined : diagnostic('forge-ships-no-file', { path, ...only }, severity),
    checkPackage: (name) =>
      // A hook that names a package is there to copy it.
      !shipsOnlyDependencies && text.includes(name)
        ? undefined
        : diagnostic('forge-ships-no-package', { name, ...only }, severity),
  };
}
