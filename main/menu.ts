import { app, Menu, type MenuItemConstructorOptions, shell as system } from 'electron';
import type { Shell } from './shell.ts';
import { csvMenuItems } from './tasks/csv/menu.ts'; // sample
import { taskEditItems } from './tasks/edit-menu.ts'; // sample
import { checkForUpdatesNow, hasUpdateFeed } from './updates.ts';

export function installMenu(shell: Shell): void {
  const isMac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        {
          id: 'new-window',
          label: 'New Window',
          accelerator: 'CmdOrCtrl+Shift+N',
          click: () => shell.windows.open('home'),
        },
        ...csvMenuItems(shell), // sample
        { type: 'separator' },
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      role: 'editMenu',
      submenu: taskEditItems(), // sample
    },
    {
      label: '&View',
      submenu: [
        { id: 'loaders', label: 'Loaders', click: () => shell.windows.show('loaders') }, // sample
        { role: 'reload' },
        ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        {
          id: 'updates',
          label: 'Check for Updates…',
          enabled: hasUpdateFeed(),
          click: () => void checkForUpdatesNow(),
        },
        { id: 'logs', label: 'Open Logs', click: () => void system.openPath(app.getPath('logs')) },
        { role: 'about' },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
