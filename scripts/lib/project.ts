// npm runs every script from the project's root, so paths in scripts/ are relative to it.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UserError } from './user-error.ts';

export const PROCESS_FOLDERS = ['main', 'preload', 'renderer'];
export const SOURCE_FOLDERS = [...PROCESS_FOLDERS, 'shared'];
export const INSTALLED_OR_MADE = ['node_modules', '.git', '.cache', 'out', 'out-web', 'release'];

interface Manifest {
  name: string;
  productName: string;
  version: string;
  description?: string;
  type?: string;
  bin?: string | Record<string, string>;
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readManifest(folder = '.'): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** An installed package, found as Node finds it: here, or hoisted to a folder above. */
export function packageFolder(name: string, from = '.'): string {
  for (let folder = resolve(from); ; folder = dirname(folder)) {
    const path = join(folder, 'node_modules', name);
    if (existsSync(join(path, 'package.json'))) return realpathSync(path);
    if (folder === dirname(folder))
      throw new UserError(`The package "${name}" is not installed. ${howToInstall()}`);
  }
}

const howToInstall = (): string =>
  process.versions.pnp
    ? "Electron cannot load from Yarn's Plug'n'Play: put `nodeLinker: node-modules` into .yarnrc.yml, and run `yarn install`."
    : 'Run `npm install`.';

/** The nearest folder above a file that has a package.json. */
export function packageFolderOf(file: string): string {
  const folder = dirname(file);
  const isTop = folder === dirname(folder);
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageFolderOf(folder);
}

/** Every file below a folder, sorted, with forward slashes as esbuild writes them. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? filesIn(path) : [path];
    })
    .sort();
}

/** What a copy of the project needs from its root: all but what is installed or made. */
export function entriesToCopy(): string[] {
  return readdirSync('.').filter((name) => !INSTALLED_OR_MADE.includes(name));
}

/** For a command that works on a part of the template that a project may not have. */
export function requireSample(folder: string): void {
  if (!existsSync(folder))
    throw new UserError(`This command needs the sample's ${folder}, which this project lacks.`);
}

const RECORDS = [
  'package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
];

/** The files that an install writes. In a workspace, they lie one or two folders above. */
export const INSTALL_RECORDS = ['', '../', '../../'].flatMap((up) =>
  RECORDS.map((one) => up + one),
);
