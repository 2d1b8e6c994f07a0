#!/usr/bin/env node
// electron-esm-check. It writes nothing into the app, so its own bundle goes to the user's cache.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importTypeScript } from '../lib/load.js';

try {
  await importTypeScript(
    fileURLToPath(new URL('command.ts', import.meta.url)),
    join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'electron-esm-check'),
  );
} catch (error) {
  const isMissing = /Cannot find (module|package)/.test(String(error));
  console.error(
    isMissing ? 'electron-esm-check needs its packages. In a clone, run `npm ci` first.' : error,
  );
  process.exit(2);
}
