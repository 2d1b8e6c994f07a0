import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { buildApp } from './build/production.ts';
import { createAddonExplainer } from './electron/explain-addons.ts';
import { isNoise } from './electron/noise.ts';
import { mentionVirtualDisplay, prepareRuntime } from './electron/runtime.ts';
import { takeMode } from './lib/env.ts';
import { follow } from './lib/processes.ts';

const { mode, rest } = takeMode(process.argv.slice(2), 'production');
const runtime = await prepareRuntime();
await buildApp(mode);
mentionVirtualDisplay(runtime);

// npm has moved to the project's root. Paths in the arguments mean the folder it was run from.
const app = spawn(runtime.executable, [...runtime.switches, process.cwd(), ...rest], {
  env: runtime.env,
  cwd: process.env.INIT_CWD,
  stdio: ['inherit', 'pipe', 'pipe'],
});
const explainAddons = createAddonExplainer(runtime.version);
// A reader such as `head` may close the pipe early, which is no reason to end the app.
process.stdout.on('error', () => {});
app.stdout.on('data', (chunk: Buffer) => process.stdout.write(chunk));
createInterface({ input: app.stdout }).on('line', explainAddons);
createInterface({ input: app.stderr }).on('line', (line) => {
  if (!isNoise(line)) console.error(line);
  explainAddons(line);
});
await follow(app);
