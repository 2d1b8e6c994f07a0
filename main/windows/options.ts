import type { BrowserWindowConstructorOptions } from 'electron';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { preloadPath } from '../built-files.ts';
import { policy } from '../policy.ts';

/** The web preferences are not among them: they are what keeps a page in its place. */
export type WindowOptions = Omit<BrowserWindowConstructorOptions, 'webPreferences'>;

export interface PageOptions extends WindowOptions {
  /** A file in preload/, without its extension. */
  preload?: string;
  /** For a history router: where the page opens below its folder, so '/' is `/<page>/`. */
  route?: string;
}

/** On Linux each window needs an icon of its own. `npm run package` makes it from the app's. */
export function defaultIcon(): Pick<WindowOptions, 'icon'> {
  const icon = join(process.resourcesPath ?? '', 'window-icon.png');
  return existsSync(icon) ? { icon } : {};
}

export function windowOptions(
  { preload = 'index', ...options }: PageOptions,
  isDark: boolean,
): BrowserWindowConstructorOptions {
  return {
    minWidth: Math.min(380, options.width ?? Infinity, options.maxWidth ?? Infinity),
    minHeight: Math.min(400, options.height ?? Infinity, options.maxHeight ?? Infinity),
    // The page's --background, so that the window can appear at once with no white flash.
    ...(!options.transparent && { backgroundColor: isDark ? '#17181c' : '#f5f6f8' }),
    ...defaultIcon(),
    ...options,
    webPreferences: {
      preload: preloadPath(preload),
      sandbox: import.meta.env.SANDBOX,
      contextIsolation: true, // Also what lets a preload use import() (rule preload-dynamic-import).
      nodeIntegration: false,
      spellcheck: policy.spellcheck ?? false,
      webviewTag: Boolean(policy.sites?.length),
    },
  };
}
