// What a browser needs to install the site: a manifest, and the app's icon in two sizes.
import type { Configuration } from 'electron-builder';
import { existsSync, statSync } from 'node:fs';
import { parse } from 'yaml';
import { memoize } from '../lib/memoize.ts';
import { readManifest } from '../lib/project.ts';
import { readText } from '../lib/sources.ts';
import { findIcon, readIcon } from '../package/icons.ts';
import { below } from './base.ts';
import { RUNTIME_FOLDER } from './runtime.ts';
import type { Settings } from './settings.ts';

export const MANIFEST = '/manifest.webmanifest';
const PACKAGER_SETTINGS = 'electron-builder.yml';
const SIZES = [192, 512] as const;

const iconPath = (size: number): string => `${RUNTIME_FOLDER}/icon-${size}.png`;
export const [SMALL_ICON, LARGE_ICON] = [iconPath(SIZES[0]), iconPath(SIZES[1])];

/** Watch mode asks at each save. */
const scaledIcons = memoize(
  (file: string): [string, Uint8Array][] => {
    const { scaledTo } = readIcon(file);
    return SIZES.map((size) => [iconPath(size), scaledTo(size)]);
  },
  (file) => `${file} ${statSync(file).mtimeMs}`,
);

function iconFile(): string | undefined {
  const config =
    existsSync(PACKAGER_SETTINGS) && (parse(readText(PACKAGER_SETTINGS)) as Configuration);
  return findIcon(config || { directories: { buildResources: 'assets' } }).file;
}

export function manifestFiles(base: string, settings: Settings): [string, Uint8Array][] {
  const { name, productName, description } = readManifest();
  const icon = iconFile();
  if (!icon && !settings.manifest.icons)
    console.error(
      'Warning: The app has no icon as a PNG, so browsers will not install the site. Add assets/icon.png.',
    );
  const icons = SIZES.map((size) => ({
    src: below(base, iconPath(size)),
    sizes: `${size}x${size}`,
    type: 'image/png',
  }));
  const manifest = {
    id: base,
    name: productName || name,
    description,
    start_url: base,
    scope: base,
    display: 'standalone',
    icons: icon ? icons : [],
    ...settings.manifest,
  };
  return [
    [MANIFEST, Buffer.from(JSON.stringify(manifest, null, 2))],
    ...(icon ? scaledIcons(icon) : []),
  ];
}
