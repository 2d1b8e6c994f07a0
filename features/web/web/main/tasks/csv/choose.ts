// An import or an export that starts with the browser's file dialog, or ends in a download.
import type { WebContents } from 'electron';
import type { Shell } from '../../../../main/shell.ts';
import { exportCsv, importCsv } from '../../../tasks/csv.ts';
import { transfer } from '../../../tasks/transfer.ts';

export async function chooseAndImport(shell: Shell, caller?: WebContents): Promise<void> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: '.csv' });
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  const file = input.files?.[0];
  if (!file) return;
  const words = {
    running: `Importing ${file.name}…`,
    failed: `Nothing was imported from ${file.name}.`,
  };
  await transfer(shell, caller, words, (context) => importCsv(file, context));
}

export async function chooseAndExport(shell: Shell, caller?: WebContents): Promise<void> {
  const words = { running: 'Exporting…', failed: 'Nothing was exported.' };
  await transfer(shell, caller, words, (context) => exportCsv(download, context));
}

function download(file: Blob): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: 'tasks.csv' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // Nothing tells when the browser has read it.
}
