import { spawn } from 'node:child_process';
import { takeMode } from './build/env.ts';
import { buildApp } from './build/production.ts';
import { mentionVirtualDisplay, prepareRuntime } from './electron/runtime.ts';
import { follow } from './lib/processes.ts';

const { mode, rest } = takeMode(process.argv.slice(2), 'production');
await buildApp(mode);
const runtime = await prepareRuntime();
mentionVirtualDisplay(runtime);

// npm has moved to the project's root. Paths in the arguments mean the folder it was run from.
const options = { env: runtime.env, cwd: process.env.INIT_CWD, stdio: 'inherit' } as const;
await follow(spawn(runtime.executable, [...runtime.switches, process.cwd(), ...rest], options));
