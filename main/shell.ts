import type { Database } from './database/start.ts';
import type { Settings } from './settings.ts';
import type { Windows } from './windows/windows.ts';

/** What start-up hands to each feature. */
export interface Shell {
  database: Database;
  settings: Settings;
  windows: Windows;
}
