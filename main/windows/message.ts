import { BrowserWindow, dialog, type MessageBoxOptions } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { needsParentForDialog } from '../platform.ts';

/** A message box that never blocks main. Resolves to the index of the button that was chosen. */
export async function showMessage(
  options: MessageBoxOptions,
  platform = process.platform,
): Promise<number> {
  const parent =
    BrowserWindow.getFocusedWindow() ??
    BrowserWindow.getAllWindows().find((window) => window.isVisible());
  if (parent) return showOver(parent, options);
  if (!needsParentForDialog(platform)) return (await dialog.showMessageBox(options)).response;

  const standIn = new BrowserWindow({ width: 480, height: 320, title: options.title });
  try {
    return await showOver(standIn, options);
  } finally {
    standIn.destroy();
  }
}

async function showOver(parent: BrowserWindow, options: MessageBoxOptions): Promise<number> {
  const { response } = await dialog.showMessageBox(parent, options);
  // On X11, Electron can crash if the caller exits or destroys the parent in this turn of
  // the event loop.
  await sleep(0);
  return response;
}
