import { protocol } from 'electron';
import { pagesFolder } from '../built-files.ts';
import { policy } from '../policy.ts';
import { respond } from './respond.ts';
import { SCHEME } from './urls.ts';

/** Throws once the app is ready (rule await-setup). */
export function registerAppScheme(): void {
  const privileges = {
    standard: true,
    secure: true,
    supportFetchAPI: true,
    stream: true,
    allowServiceWorkers: policy.serviceWorkers ?? false,
  };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }, ...(policy.schemes ?? [])]);
}

export function servePages(): void {
  protocol.handle(SCHEME, (request) => respond(pagesFolder(), request.url, request));
}
