// An import or an export that starts with the system's file dialog.
import { app, BrowserWindow, dialog, type WebContents } from 'electron';
import { join } from 'node:path';
import type { Shell } from '../../shell.ts';
import { importAndAsk } from './ask.ts';
import { transfer } from './transfer.ts';

/** It shows the progress and the outcome. */
const windowOf = ({ windows }: Shell, caller?: WebContents): BrowserWindow =>
  (caller && BrowserWindow.fromWebContents(caller)) ?? windows.show('home');

export async function chooseAndImport(shell: Shell, caller?: WebContents): Promise<void> {
  const window = windowOf(shell, caller);
  const filters = [
    { name: 'CSV', extensions: ['csv', 'tsv', 'txt'] },
    { name: 'All files', extensions: ['*'] },
  ];
  const {
    filePaths: [path],
  } = await dialog.showOpenDialog(window, {
    title: 'Import CSV',
    defaultPath: app.getPath('documents'),
    filters,
    properties: ['openFile'],
  });
  if (path) await importAndAsk(path, shell.database, window.webContents);
}

export async function chooseAndExport(shell: Shell, caller?: WebContents): Promise<void> {
  const { filePath } = await dialog.showSaveDialog(windowOf(shell, caller), {
    title: 'Export CSV',
    defaultPath: join(app.getPath('documents'), 'tasks.csv'),
    filters: [{ name: 'CSV', extensions: ['csv'] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (!filePath) return;
  const { exportCsv } = await import('./export.ts');
  await transfer('export', filePath, shell.database, (context) => exportCsv(filePath, context));
}
