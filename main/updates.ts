import { app } from 'electron';
import type { AppUpdater } from 'electron-updater';
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../shared/errors.ts';
import { emit } from './ipc/channels.ts';
import { log } from './log.ts';
import { mustRelaunchItself } from './platform.ts';
import { showMessage } from './windows/message.ts';

/** electron-builder writes this file only when `publish` names a feed. */
export const hasUpdateFeed = (): boolean =>
  app.isPackaged && existsSync(join(process.resourcesPath, 'app-update.yml'));

let loading: Promise<AppUpdater> | undefined;
/** The updater's last error since a check began. */
let lateFailure: Error | undefined;

async function loadUpdater(): Promise<AppUpdater> {
  // Node finds no `autoUpdater` among this package's named exports (rule commonjs-named-import).
  const { autoUpdater } = (await import('electron-updater')).default;
  autoUpdater.logger = log;
  autoUpdater.on('error', (error) => (lateFailure = error));
  autoUpdater.on('download-progress', ({ percent }) => emit.app.onUpdateProgress(percent / 100));
  return autoUpdater;
}

/** Downloads and verifies a newer version, if there is one. It is installed when the app quits. */
async function downloadUpdate(): Promise<string | undefined> {
  lateFailure = undefined;
  try {
    const check = await (await (loading ??= loadUpdater())).checkForUpdates();
    if (!check) throw new Error('This kind of installation cannot update itself.');
    if (!check.downloadPromise) return undefined;
    await check.downloadPromise;
    log.info(`Update ${check.updateInfo.version} is downloaded and verified.`);
    return check.updateInfo.version;
  } catch (error) {
    log.warn(`Update failed: ${messageOf(error)}`);
    throw error;
  } finally {
    emit.app.onUpdateProgress(null);
  }
}

/** At start-up, where a failure belongs in the log and is no reason to interrupt anyone. */
export async function checkForUpdatesQuietly(): Promise<void> {
  if (hasUpdateFeed()) await Promise.allSettled([downloadUpdate()]);
}

/** From the menu, where the user waits for an answer. */
export async function checkForUpdatesNow(): Promise<void> {
  try {
    const version = await downloadUpdate();
    if (!version) return void (await showMessage({ message: `${app.name} is up to date.` }));
    const choice = await showMessage({
      message: `Version ${version} is ready to install.`,
      buttons: ['Restart Now', 'Later'],
      cancelId: 1,
    });
    if (choice === 0) await restartIntoUpdate();
  } catch (error) {
    await showFailure(error);
  }
}

export async function restartIntoUpdate(): Promise<void> {
  const updater = await (loading ??= loadUpdater());
  // macOS checks the signature after the download is reported as done, and only this event tells.
  if (lateFailure) throw lateFailure;
  updater.once('error', (error) => void showFailure(error));
  if (!mustRelaunchItself(process.platform, process.env)) return updater.quitAndInstall();

  let execPath = process.env.APPIMAGE ?? '';
  updater.once('appimage-filename-updated', (path) => (execPath = path));
  updater.autoRunAppAfterInstall = false;
  app.once('before-quit', () => relaunchAppImage(execPath));
  updater.quitAndInstall();
}

const AFTER_EXIT = 'while kill -0 "$0" 2>/dev/null; do sleep 0.1; done; exec "$@"';

/**
 * Starts an AppImage once this process has ended. What `app.relaunch` starts can gain no
 * privileges, and an AppImage needs them to mount itself.
 */
function relaunchAppImage(path: string): void {
  const args = ['-c', AFTER_EXIT, String(process.pid), path, ...process.argv.slice(1)];
  spawn('/bin/sh', args, { detached: true, stdio: 'ignore' }).unref();
}

const showFailure = (error: unknown): Promise<number> =>
  showMessage({
    type: 'error',
    message: 'The update failed.',
    detail: messageOf(error).split('\n')[0],
  });
