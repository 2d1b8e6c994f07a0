import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { buildApp } from './build/production.ts';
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
  stdio: ['inherit', 'inherit', 'pipe'],
});
createInterface({ input: app.stderr }).on('line', (line) => {
  if (!isNoise(line)) console.error(line);
});
await follow(app);
