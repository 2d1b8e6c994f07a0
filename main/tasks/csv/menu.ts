import { app, dialog, type MenuItemConstructorOptions } from 'electron';
import { join } from 'node:path';
import { failed } from '../../../shared/errors.ts';
import { log } from '../../log.ts';
import type { Shell } from '../../shell.ts';
import { showMessage } from '../../windows/message.ts';
import { importAndAsk } from './ask.ts';
import { transfer } from './transfer.ts';

export function csvMenuItems(shell: Shell): MenuItemConstructorOptions[] {
  return [
    { type: 'separator' },
    {
      id: 'import',
      label: 'Import CSV…',
      accelerator: 'CmdOrCtrl+O',
      click: () => void chooseAndImport(shell).catch(report),
    },
    {
      id: 'export',
      label: 'Export CSV…',
      accelerator: 'CmdOrCtrl+E',
      click: () => void chooseAndExport(shell).catch(report),
    },
  ];
}

async function chooseAndImport({ database, windows }: Shell): Promise<void> {
  const window = windows.show('home'); // It shows the progress and the outcome.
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
  if (path) await importAndAsk(path, database, window.webContents);
}

async function chooseAndExport({ database, windows }: Shell): Promise<void> {
  const { filePath } = await dialog.showSaveDialog(windows.show('home'), {
    title: 'Export CSV',
    defaultPath: join(app.getPath('documents'), 'tasks.csv'),
    filters: [{ name: 'CSV', extensions: ['csv'] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (!filePath) return;
  const { exportCsv } = await import('./export.ts');
  await transfer('export', filePath, database, (context) => exportCsv(filePath, context));
}

/** A transfer that got started has told the windows how it ended. */
function report(error: unknown): void {
  const { code, message } = failed(error).error;
  log.info(message);
  if (code === 'busy') void showMessage({ message });
}
