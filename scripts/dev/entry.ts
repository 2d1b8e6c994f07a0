import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { esbuild } from '../build/esbuild.ts';
import { toolingPath } from '../lib/own.ts';
import type { Files } from '../lib/sources.ts';
import { APP_ENTRY } from './app-entry.ts';

const ENTRY = 'out/main/boot.js';
const APP_FILE = `out/main/${APP_ENTRY}.js`;
/** Where migrations/in-worker.ts is built to, below out/. */
export const IN_WORKER = 'main/database.dev.js';

/** Builds in-main/ as Electron's entry. It has none of the app's code, so no app error can break it. */
export async function writeDevEntry(): Promise<Files> {
  const { outputFiles } = await esbuild.build({
    entryPoints: [
      { in: toolingPath('dev/in-main/index.ts'), out: 'main/boot' },
      { in: toolingPath('dev/migrations/in-worker.ts'), out: IN_WORKER.replace(/\.js$/, '') },
    ],
    outdir: 'out',
    bundle: true,
    format: 'esm',
    external: ['electron', 'node:*'],
    write: false,
  });
  mkdirSync('out/main', { recursive: true });
  // A production build's entry is moved aside, so that it still runs if no build replaces it.
  if (existsSync(ENTRY) && !existsSync(APP_FILE)) renameSync(ENTRY, APP_FILE);
  for (const { path, contents } of outputFiles) writeFileSync(path, contents);
  return new Map(outputFiles.map(({ path, contents }) => [path, contents]));
}
