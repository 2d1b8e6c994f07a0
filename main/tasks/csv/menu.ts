import { app, dialog, type MenuItemConstructorOptions } from 'electron';
import { join } from 'node:path';
import { failed } from '../../../shared/errors.ts';
import { log } from '../../log.ts';
import type { Shell } from '../../shell.ts';
import type { DateOrder } from './dates.ts';
import { exportCsv } from './export.ts';
import { importCsv } from './import.ts';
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
  windows.show('home'); // It shows the progress and the outcome.
  const filters = [
    { name: 'CSV', extensions: ['csv', 'tsv', 'txt'] },
    { name: 'All files', extensions: ['*'] },
  ];
  const {
    filePaths: [path],
  } = await dialog.showOpenDialog({
    title: 'Import CSV',
    defaultPath: app.getPath('documents'),
    filters,
    properties: ['openFile'],
  });
  if (!path) return;

  const run = (dateOrder?: DateOrder): Promise<string> =>
    transfer('import', path, database, (context) => importCsv({ path, dateOrder }, context));
  try {
    await run();
  } catch (error) {
    const { code, message } = failed(error).error;
    if (code !== 'csv-ambiguous-dates') throw error;
    const dateOrder = await askForDateOrder(message);
    if (dateOrder) await run(dateOrder);
  }
}

async function askForDateOrder(detail: string): Promise<DateOrder | undefined> {
  const buttons = ['Day First', 'Month First', 'Cancel'];
  const { response } = await dialog.showMessageBox({
    type: 'question',
    title: 'Date order',
    message: 'Which comes first in this file, the day or the month?',
    detail,
    buttons,
    cancelId: 2,
  });
  return (['dmy', 'mdy'] as const)[response];
}

async function chooseAndExport({ database, windows }: Shell): Promise<void> {
  windows.show('home');
  const { filePath } = await dialog.showSaveDialog({
    title: 'Export CSV',
    defaultPath: join(app.getPath('documents'), 'tasks.csv'),
    filters: [{ name: 'CSV', extensions: ['csv'] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (filePath)
    await transfer('export', filePath, database, (context) => exportCsv(filePath, context));
}

/** A transfer that got started has told the windows how it ended. */
function report(error: unknown): void {
  const { code, message } = failed(error).error;
  log.info(message);
  if (code === 'busy') void dialog.showMessageBox({ message });
}
