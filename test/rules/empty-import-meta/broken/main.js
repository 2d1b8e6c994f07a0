import { app } from 'electron';
import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const outfile = join(app.getPath('userData'), 'app.cjs');
await build({
  entryPoints: [join(app.getAppPath(), 'app.js')],
  bundle: true,
  platform: 'node',
  format: 'cjs',
  outfile,
});
await import(pathToFileURL(outfile).href).catch((error) => console.log(error.message));
app.quit();
