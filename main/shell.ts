import type { emit, emitTo } from './ipc/channels.ts';
import type { startServices } from './services.ts';
import type { Settings } from './settings.ts';
import type { Windows } from './windows/windows.ts';

/** @public The tooling reads this, and asks for an upgrade if it was written for another. */
export const SHELL_VERSION = 1;

/** What start-up hands to each feature. A handler that takes all from here runs without Electron. */
export interface Shell extends Awaited<ReturnType<typeof startServices>> {
  settings: Settings;
  windows: Windows;
  emit: typeof emit;
  emitTo: typeof emitTo;
}

/** A service of services.ts may have these. */
export interface Service {
  /** Settles once it is ready. Windows do not wait for that, and jobs do. A rejection ends the app. */
  opened?: Promise<unknown>;
  /** Throws if a job cannot use the service now. */
  checkBeforeJob?: () => void;
}
