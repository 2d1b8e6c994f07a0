import { app, protocol } from 'electron';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { unescape } from 'node:querystring';
import { pagesFolder } from '../built-files.ts';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { refuseLocalFile } from './refusals.ts';
import { respond } from './respond.ts';
import { SCHEME } from './urls.ts';

const MAX_MISSING = 20;
const ASKED_BY_DEVTOOLS = /^\/(favicon\.ico$|\.well-known\/)|\.map$/;

/** Throws once the app is ready (rule await-setup). */
export function registerAppScheme(): void {
  const privileges = {
    standard: true,
    secure: true,
    supportFetchAPI: true,
    stream: true,
    codeCache: true, // Chromium compares a hash of the script, so it never runs an outdated one.
    allowServiceWorkers: policy.serviceWorkers ?? false,
    allowExtensions: !app.isPackaged, // For React's or Vue's DevTools, from Electron 41.2.
  };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }, ...(policy.schemes ?? [])]);
}

export function servePages(): void {
  protocol.handle(SCHEME, async (request) => {
    const response = await respond(pagesFolder(), request.url, request);
    if (response.status !== 404) return response;
    const path = new URL(request.url).pathname.slice(0, 500);
    if (isOnDisk(path)) refuseLocalFile(path);
    // Watch mode tells of its own missing files, since Vite may yet have them.
    else if (process.env.NODE_ENV !== 'development') logMissing(path);
    return response;
  });
}

const missing = new Set<string>();

function logMissing(path: string): void {
  if (missing.has(path) || missing.size >= MAX_MISSING || ASKED_BY_DEVTOOLS.test(path)) return;
  missing.add(path);
  log.warn(`Not in the build: ${path}. Import that file, or put it in renderer/public/.`);
}

/** Its folder counts too, as a `#` cuts a path short. //host/share does not: Windows would ask the network. */
function isOnDisk(path: string): boolean {
  const file = unescape(path);
  return [file, dirname(file)].some((one) => /^\/[^/\\]+\/./.test(one) && existsSync(one));
}
