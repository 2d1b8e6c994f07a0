import { BrowserWindow, dialog, type MessageBoxOptions } from 'electron';
import { needsParentForDialog } from '../platform.ts';

/** A message box that never blocks main. Resolves to the index of the button that was chosen. */
export async function showMessage(
  options: MessageBoxOptions,
  platform = process.platform,
): Promise<number> {
  const parent =
    BrowserWindow.getFocusedWindow() ??
    BrowserWindow.getAllWindows().find((window) => window.isVisible());
  if (parent) return (await dialog.showMessageBox(parent, options)).response;
  if (!needsParentForDialog(platform)) return (await dialog.showMessageBox(options)).response;

  const standIn = new BrowserWindow({ width: 480, height: 320, title: options.title });
  try {
    return (await dialog.showMessageBox(standIn, options)).response;
  } finally {
    standIn.destroy();
  }
}
