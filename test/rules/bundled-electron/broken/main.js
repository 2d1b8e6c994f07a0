import { app } from 'electron';
import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const outdir = app.getPath('userData');
await build({
  entryPoints: [join(app.getAppPath(), 'app.cjs')],
  bundle: true,
  platform: 'node',
  outdir,
  outExtension: { '.js': '.cjs' },
});
await import(pathToFileURL(join(outdir, 'app.cjs')).href);
app.quit();
