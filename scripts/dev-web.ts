// `npm run dev -- --web` serves the web edition on loopback, and follows saves.
import { parseArgs } from 'node:util';
import { esbuild } from './build/esbuild.ts';
import { areForVite } from './dev/vite.ts';
import { watchSources } from './dev/watch.ts';
import type { Diagnostic } from './diagnostics/diagnostic.ts';
import { formatAll } from './diagnostics/format.ts';
import { diagnosticsOf } from './diagnostics/terminal.ts';
import { type Env, loadEnv } from './lib/env.ts';
import { onInterrupt } from './lib/processes.ts';
import { forgetSources } from './lib/sources.ts';
import { UserError } from './lib/user-error.ts';
import { startDevServer } from './web/dev-server.ts';
import { requireWebFeature, SETTINGS_FILE } from './web/settings.ts';
import { compileSite } from './web/site.ts';

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { web: { type: 'boolean' }, mode: text, port: text } });
const { mode = 'development', port } = values;
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
  throw new UserError(`--port needs a number up to 65535, and not "${port}".`);

requireWebFeature();
process.env.NODE_ENV = 'development';
onInterrupt(() => process.exit(0));
process.on('exit', () => void esbuild.stop());

const currentEnv = (): Env => ({ ...loadEnv(mode), webBase: '/' });
const nextChanges = watchSources();
const server = await startDevServer(currentEnv, port === undefined ? undefined : Number(port));
let inputs = [SETTINGS_FILE];
let hasFailed = false;

await build();
console.log(`[dev] The web edition is at ${server.url}`);
for (;;) {
  const saved = await nextChanges(inputs);
  if (hasFailed || !server.usesVite() || !areForVite(saved, inputs)) await build();
}

async function build(): Promise<void> {
  forgetSources(() => true);
  const problems = await compileAndServe().catch(diagnosticsOf);
  const report = formatAll(problems);
  if (report) console.error(`\n${report}\n\n[dev] The build failed. Save a fix to go on.`);
  else if (hasFailed) console.log('[dev] The build works again.');
  hasFailed = problems.length > 0;
  server.announce(report);
}

async function compileAndServe(): Promise<Diagnostic[]> {
  const site = await compileSite(currentEnv(), true);
  inputs = [
    ...new Set([...inputs, ...site.inputs, ...site.errors.flatMap(({ at }) => at?.file ?? [])]),
  ];
  return site.errors.length > 0 ? site.errors : server.serve(site);
}
