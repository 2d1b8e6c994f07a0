// A feature's source only makes sense inside a project, so it is checked in a copy that has them all.
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FEATURE_NAMES } from '../add/features/index.ts';
import { versionOf } from '../add/edits/manifest.ts';
import { planFeatures } from '../add/plan.ts';
import { cachedPackages } from '../lib/cache.ts';
import { SOURCE_FOLDERS } from '../lib/project.ts';
import { remove } from '../lib/remove.js';

const COPY = '.cache/with-features';
const COPIED = [
  ...SOURCE_FOLDERS,
  'assets',
  'web',
  'test/helpers',
  'test/tsconfig.json',
  'tsconfig.base.json',
  '.oxlintrc.json',
];
/** Those that the features' code imports. The template does not install them, so they are fetched once. */
const PACKAGES = [
  'chokidar',
  'clsx',
  'drizzle-kit',
  'drizzle-orm',
  'tailwind-merge',
  'vite',
  'vitest',
];

export interface FeatureCopy {
  /** The tsconfigs of the code that runs in the app or beside it. */
  projects: string[];
  /** The features' code, tests too. */
  files: string[];
}

/** Runs `work` with the copy as the current folder, and then removes the copy. */
export async function inCopyWithFeatures(
  work: (copy: FeatureCopy) => Promise<void>,
): Promise<void> {
  const root = process.cwd();
  try {
    const copy = await copyWithFeatures();
    process.chdir(COPY);
    await work(copy);
  } finally {
    process.chdir(root);
    remove(COPY);
  }
}

/** A feature whose names this project has taken is left out. */
async function copyWithFeatures(): Promise<FeatureCopy> {
  const names = FEATURE_NAMES.filter((name) => planFeatures([name]).obstacles.length === 0);
  const { draft, copies } = planFeatures(names);
  const packages = await cachedPackages(PACKAGES.map((name) => `${name}@${versionOf(name)}`));
  remove(COPY);
  for (const path of COPIED.filter((one) => existsSync(one)))
    cpSync(path, join(COPY, path), { recursive: true, filter: () => true });
  symlinkSync(resolve('scripts'), join(COPY, 'scripts'), 'junction');
  mkdirSync(join(COPY, 'node_modules'));
  for (const name of PACKAGES)
    symlinkSync(join(packages, 'node_modules', name), join(COPY, 'node_modules', name), 'junction');
  cpSync('package.json', join(COPY, 'package.json'));
  for (const { path, after } of draft.changes()) writeInCopy(path, after);

  const files = copies.map(({ path }) => path).filter((path) => /\.[jt]s$/.test(path));
  const underNode = files.filter((path) => /^([^/]+|test\/helpers\/.*)\.ts$/.test(path));
  const compilerOptions = { types: ['node'], lib: ['es2024', 'dom'] };
  const settings = {
    extends: './tsconfig.base.json',
    compilerOptions,
    files: underNode,
    include: ['shared/*.d.ts'],
  };
  writeInCopy('tsconfig.json', JSON.stringify(settings));
  return { projects: [...SOURCE_FOLDERS, '.'], files };
}

function writeInCopy(path: string, text: string): void {
  mkdirSync(dirname(join(COPY, path)), { recursive: true });
  writeFileSync(join(COPY, path), text);
}
