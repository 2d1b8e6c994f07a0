#!/usr/bin/env node
// electron-esm-check. Its code is TypeScript, which Node does not load from a package, so it is
// bundled in memory. The packages that it needs are peers: npx installs them, and no app ships them.
import { fileURLToPath } from 'node:url';

const { build } = await import('esbuild').catch(() => {
  console.error('electron-esm-check needs its packages. In a clone, run `npm ci` first.');
  process.exit(2);
});

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('check/command.ts', import.meta.url))],
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
  tsconfigRaw: {},
  define: { 'import.meta.url': JSON.stringify(import.meta.url) },
  plugins: [
    {
      name: 'packages-by-url', // A data: URL has no folder from which to look for them.
      setup: (bundler) =>
        bundler.onResolve({ filter: /^[^.]/ }, ({ path, kind }) =>
          kind === 'entry-point' ? undefined : { path: import.meta.resolve(path), external: true },
        ),
    },
  ],
});
const code = `${outputFiles[0]?.text}\n//# sourceURL=electron-esm-check.js`;
await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
