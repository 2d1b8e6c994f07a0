import { app } from 'electron';
import { build } from 'esbuild';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const outfile = join(app.getPath('userData'), 'bundle.mjs');
const legacy = join(app.getAppPath(), 'legacy.cjs');
await build({
  stdin: { contents: "import 'legacy';", resolveDir: app.getAppPath() },
  alias: { legacy: pathToFileURL(legacy).href },
  external: ['file:*'],
  bundle: true,
  format: 'esm',
  platform: 'node',
  outfile,
});
await import(pathToFileURL(outfile).href);
app.quit();
