import type { BrowserWindowConstructorOptions } from 'electron';
import { preloadPath } from '../built-files.ts';
import type { PageOptions } from './pages.ts';

export function windowOptions(
  { width, height, preload = 'index' }: PageOptions,
  isDark: boolean,
): BrowserWindowConstructorOptions {
  return {
    width,
    height,
    minWidth: 380,
    minHeight: 400,
    // The page's --background, so that the window can appear at once with no white flash.
    backgroundColor: isDark ? '#17181c' : '#f5f6f8',
    webPreferences: {
      preload: preloadPath(preload),
      sandbox: import.meta.env.SANDBOX,
      contextIsolation: true, // Also what lets a preload use import() (rule preload-dynamic-import).
      nodeIntegration: false,
      spellcheck: false,
    },
  };
}
