import { app } from 'electron';
import { type Opening, SCHEME } from '../shared/deep-link.ts';
import type { Handlers } from './ipc/channels.ts';
import type { Shell } from './shell.ts';
import type { Opened } from './startup/opened.ts';

/** A link that starts the app arrives before any page can listen, so each waits here. */
const waiting: Opening[] = [];

/** On macOS and Linux, the installer does this. */
export function claimScheme(): void {
  if (app.isPackaged && process.platform === 'win32') app.setAsDefaultProtocolClient(SCHEME);
}

export function passToPages({ urls, files }: Opened, { emit }: Shell): void {
  const ours = urls.filter((url) => URL.canParse(url) && new URL(url).protocol === `${SCHEME}:`);
  waiting.push(...ours.map((url) => ({ url })), ...files.map((file) => ({ file })));
  emit.deepLink.onWaiting();
}

export const createDeepLinkHandlers = (): Handlers['deepLink'] => ({
  take: () => waiting.splice(0),
});
