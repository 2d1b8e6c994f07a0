import { app, Menu, nativeImage, Tray } from 'electron';
import { fileURLToPath } from 'node:url';
import type { Handlers } from '../ipc/channels.ts';
import { log } from '../log.ts';
import type { Shell } from '../shell.ts';
import { setStartsAtLogin, startsAtLogin } from './login.ts';

/** Kept here, or it would be garbage-collected and vanish. */
let tray: Tray | undefined;

export function installTray(shell: Shell): void {
  const icon = nativeImage.createFromPath(
    fileURLToPath(new URL('../../assets/icon.png', import.meta.url)),
  );
  tray = new Tray(icon.resize({ width: process.platform === 'darwin' ? 18 : 32 }));
  tray.setToolTip(app.name);
  // On macOS a click opens the menu.
  if (process.platform !== 'darwin') tray.on('click', () => shell.windows.show('home'));
  updateMenu(shell);
  // The policy has read it, and a restart after an update should show a window.
  process.argv = process.argv.filter((argument) => argument !== '--hidden');
  app.on('quit', () => tray?.destroy());
  log.info(icon.isEmpty() ? 'The tray icon is missing.' : 'The tray icon is up.');
}

function updateMenu(shell: Shell): void {
  tray?.setContextMenu(
    Menu.buildFromTemplate([
      { label: 'Show', click: () => shell.windows.show('home') },
      {
        label: 'Start at Login',
        type: 'checkbox',
        checked: startsAtLogin(),
        click: ({ checked }) => void changeLogin(shell, checked).catch(log.error),
      },
      { type: 'separator' },
      { label: 'Quit', click: () => app.quit() },
    ]),
  );
}

const changeLogin = (shell: Shell, isOn: boolean): Promise<void> =>
  setStartsAtLogin(isOn).finally(() => updateMenu(shell));

export const createTrayHandlers = (shell: Shell): Handlers['tray'] => ({
  startsAtLogin,
  setStartsAtLogin: (isOn) => changeLogin(shell, isOn),
});
