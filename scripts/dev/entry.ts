import { mkdirSync, writeFileSync } from 'node:fs';
import { esbuild, type Files } from '../build/compile.ts';

/** Puts in-main/ where Electron starts. It has none of the app's code, so no mistake can break it. */
export async function writeDevEntry(): Promise<Files> {
  const { outputFiles } = await esbuild.build({
    entryPoints: ['scripts/dev/in-main/index.ts'],
    outfile: 'out/main/boot.js',
    bundle: true,
    format: 'esm',
    external: ['electron', 'node:*'],
    write: false,
  });
  mkdirSync('out/main', { recursive: true });
  for (const { path, contents } of outputFiles) writeFileSync(path, contents);
  return new Map(outputFiles.map(({ path, contents }) => [path, contents]));
}
