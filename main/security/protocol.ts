import { app, protocol } from 'electron';
import { pagesFolder } from '../built-files.ts';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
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
    allowServiceWorkers: policy.serviceWorkers ?? false,
    allowExtensions: !app.isPackaged, // For React's or Vue's DevTools, from Electron 41.2.
  };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }, ...(policy.schemes ?? [])]);
}

export function servePages(): void {
  const missing = new Set<string>();
  protocol.handle(SCHEME, async (request) => {
    const response = await respond(pagesFolder(), request.url, request);
    // Watch mode tells of its own missing files, since Vite may yet have them.
    if (response.status !== 404 || process.env.NODE_ENV === 'development') return response;
    const path = new URL(request.url).pathname.slice(0, 200);
    if (!missing.has(path) && missing.size < MAX_MISSING && !ASKED_BY_DEVTOOLS.test(path)) {
      missing.add(path);
      log.warn(`Not in the build: ${path}. Import that file, or put it in renderer/public/.`);
    }
    return response;
  });
}
