// `node scripts/run.js build` runs scripts/build.ts. Node 20 cannot load TypeScript, and a loader
// such as tsx takes longer to start than the app takes to build, so esbuild bundles the script.
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { remove } from './lib/remove.js';

/** @type {typeof import('esbuild')} `require` spares Node a scan of it for named exports. */
const esbuild = createRequire(import.meta.url)('esbuild');

// esbuild is written in Go, and builds sooner if that collects its garbage less often.
process.env.GOGC ??= '400';

const [name] = process.argv.splice(2, 1);
const { outputFiles } = await esbuild.build({
  entryPoints: [`scripts/${name}.ts`],
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  write: false,
});

const bundle = resolve('.cache', `script-${process.pid}.mjs`);
mkdirSync('.cache', { recursive: true });
writeFileSync(bundle, outputFiles[0]?.contents ?? '');
process.on('exit', () => remove(bundle));

try {
  await import(pathToFileURL(bundle).href);
} catch (error) {
  const isForUser =
    error instanceof Error && 'code' in error && /^(USER|ERR_PARSE_ARGS)/.test(String(error.code));
  console.error(isForUser ? error.message : error);
  process.exit(1);
}
