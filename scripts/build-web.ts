// `npm run build -- --web` writes the web edition, a static site. See docs/web.md.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { writeOutput } from './build/output.ts';
import { DiagnosticError } from './diagnostics/terminal.ts';
import { loadEnv } from './lib/env.ts';
import { isFile } from './lib/paths.ts';
import { UserError } from './lib/user-error.ts';
import { baseOf } from './web/base.ts';
import { requireWebFeature } from './web/settings.ts';
import { compileSite } from './web/site.ts';

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { web: { type: 'boolean' }, mode: text, base: text, out: text },
});
const { mode = 'production', base = '/', out = 'out-web' } = values;

requireWebFeature();
const folder = resolve(out);
if (
  folder !== resolve('out-web') &&
  existsSync(folder) &&
  (isFile(folder) || readdirSync(folder).length > 0)
)
  throw new UserError(`--out needs a new or an empty folder, and ${folder} is neither.`);
const webBase = baseOf(base);
const { files, errors } = await compileSite({ ...loadEnv(mode), webBase }, false);
if (errors.length > 0) throw new DiagnosticError(errors);
writeOutput(new Map([...files].map(([path, contents]) => [join(folder, path), contents])), folder);

const kilobytes = ({ length }: Uint8Array): string =>
  `${(length / 1000).toFixed(1).padStart(7)} kB`;
for (const [path, contents] of [...files].sort(([a], [b]) => a.localeCompare(b, 'en')))
  if (/\.(js|css|wasm)$/.test(path))
    console.log(`${kilobytes(contents)}  ${kilobytes(gzipSync(contents))} gzipped  ${out}${path}`);
console.log(`\n${out} has ${files.size} files. Serve it at ${webBase} over HTTPS.`);
