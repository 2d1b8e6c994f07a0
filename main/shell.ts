import type { Database } from './database/start.ts';
import type { Settings } from './settings.ts';
import type { Windows } from './windows/windows.ts';

/** @public The tooling reads this, and asks for an upgrade if it was written for another. */
export const SHELL_VERSION = 1;

/** What start-up hands to each feature. */
export interface Shell {
  database: Database;
  settings: Settings;
  windows: Windows;
}
