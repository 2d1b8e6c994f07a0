import { app } from 'electron';
import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const outdir = app.getPath('userData');
await build({
  entryPoints: [join(app.getAppPath(), 'app.js')],
  bundle: true,
  platform: 'node',
  outdir,
  format: 'esm',
  splitting: false,
  outExtension: { '.js': '.mjs' },
});
await import(pathToFileURL(join(outdir, 'app.mjs')).href);
app.quit();
