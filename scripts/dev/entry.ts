import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { esbuild, type Files } from '../build/compile.ts';

const ENTRY = 'out/main/boot.js';
const APP_ENTRY = 'out/main/app-boot.js';

/** Puts in-main/ where Electron starts. It has none of the app's code, so no mistake can break it. */
export async function writeDevEntry(): Promise<Files> {
  const { outputFiles } = await esbuild.build({
    entryPoints: ['scripts/dev/in-main/index.ts'],
    outfile: ENTRY,
    bundle: true,
    format: 'esm',
    external: ['electron', 'node:*'],
    write: false,
  });
  mkdirSync('out/main', { recursive: true });
  // A production build stays whole, in case no build succeeds to replace it.
  if (existsSync(ENTRY) && !existsSync(APP_ENTRY)) renameSync(ENTRY, APP_ENTRY);
  for (const { path, contents } of outputFiles) writeFileSync(path, contents);
  return new Map(outputFiles.map(({ path, contents }) => [path, contents]));
}
