import type { MenuItemConstructorOptions } from 'electron';
import { failed } from '../../../shared/errors.ts';
import { log } from '../../log.ts';
import type { Shell } from '../../shell.ts';
import { showMessage } from '../../windows/message.ts';
import { chooseAndExport, chooseAndImport } from './choose.ts';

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

/** A transfer that got started has told the windows how it ended. */
function report(error: unknown): void {
  const { code, message } = failed(error).error;
  log.info(message);
  if (code === 'busy') void showMessage({ message });
}
