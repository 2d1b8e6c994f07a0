// Electron passes the theme on to each page's `prefers-color-scheme`.
import {
  app,
  type BrowserWindow,
  Menu,
  type MenuItemConstructorOptions,
  nativeTheme,
} from 'electron';
import { type Theme, themeSchema } from '../shared/theme.ts';
import type { Handlers } from './ipc/channels.ts';
import { sideOf } from './security/may-show.ts';
import type { Shell } from './shell.ts';
import { windowOptions } from './windows/options.ts';

const LABELS = { system: 'System', light: 'Light', dark: 'Dark' };

/** Before the first window, so that no page is ever painted in the wrong theme. */
export function applySavedTheme({ settings }: Shell): void {
  nativeTheme.themeSource = settings.get().theme;
  nativeTheme.setMaxListeners(0); // One for each window.
  app.on('browser-window-created', (_event, window) =>
    window.webContents.once('did-start-loading', () => keepBackgroundInTheme(window)),
  );
}

/** That colour shows until the page has painted, and while the window grows. One of your own choice stays. */
function keepBackgroundInTheme(window: BrowserWindow): void {
  const [light, dark] = [false, true].map((isDark) => windowOptions({}, isDark).backgroundColor!);
  const own = window.getBackgroundColor().toLowerCase();
  if (sideOf(window.webContents) !== 'app' || !['#ffffff', light, dark].includes(own)) return;
  const ownLight = own === dark ? light : own;
  const paint = (): void =>
    window.setBackgroundColor((nativeTheme.shouldUseDarkColors ? dark : ownLight)!);
  paint();
  nativeTheme.on('updated', paint);
  window.on('closed', () => nativeTheme.off('updated', paint));
}

function setTheme({ settings, emit }: Shell, theme: Theme): Promise<void> {
  nativeTheme.themeSource = theme;
  const item = Menu.getApplicationMenu()?.getMenuItemById(`theme-${theme}`);
  if (item) item.checked = true;
  emit.theme.onChanged(theme);
  return settings.update({ theme });
}

export const createThemeHandlers = (shell: Shell): Handlers['theme'] => ({
  get: () => shell.settings.get().theme,
  set: (theme) => setTheme(shell, theme),
});

export const themeMenu = (shell: Shell): MenuItemConstructorOptions => ({
  label: 'Theme',
  submenu: themeSchema.options.map((theme) => ({
    id: `theme-${theme}`,
    label: LABELS[theme],
    type: 'radio',
    checked: shell.settings.get().theme === theme,
    click: () => void setTheme(shell, theme),
  })),
});
