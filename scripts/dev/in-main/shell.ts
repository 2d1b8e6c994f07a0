import type { BrowserWindow } from 'electron';
import type { Worker } from 'node:worker_threads';
import { SHELL_FILES, type ShellExports } from '../../lib/shell.ts';

export type Exports = ShellExports<BrowserWindow, Worker>;
/** What the app hands to `createHandlers`. */
export type Shell = Parameters<Exports['createHandlers']>[0];

/** One of the shell's exports, from the module that the app has loaded or from a newer one. */
export async function importFromShell<Name extends keyof Exports>(
  name: Name,
  url = new URL(`../${SHELL_FILES[name].replace(/\.ts$/, '.js')}`, import.meta.url).href,
): Promise<Exports[Name]> {
  return ((await import(url)) as Exports)[name];
}
