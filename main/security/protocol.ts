import { protocol } from 'electron';
import { pagesFolder } from '../built-files.ts';
import { respond } from './respond.ts';
import { SCHEME } from './urls.ts';

/** Throws once the app is ready (rule await-setup). */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePages(): void {
  protocol.handle(SCHEME, (request) => respond(pagesFolder(), request.url));
}
