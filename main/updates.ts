import { app } from 'electron';
import type { AppUpdater } from 'electron-updater';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../shared/errors.ts';
import { emit } from './ipc/channels.ts';
import { log } from './log.ts';
import { installsAfterExit, mustRelaunchItself } from './platform.ts';
import { beforeExit, relaunchAfterExit } from './quit.ts';
import { showMessage } from './windows/message.ts';

interface Update {
  version: string;
  /** The system will ask for a password, which must not come unannounced as the app quits. */
  needsAdministrator: boolean;
}

/** electron-builder writes this file only when `publish` names a feed. */
export const hasUpdateFeed = (): boolean =>
  app.isPackaged && existsSync(join(process.resourcesPath, 'app-update.yml'));

const readIfThere = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');
/** 'deb', 'rpm' or 'pacman', and empty for any other kind of installation. */
const linuxPackage = (): string => readIfThere(join(process.resourcesPath, 'package-type')).trim();
const skippedVersionFile = (): string => join(app.getPath('userData'), 'skipped-update');

let loading: Promise<AppUpdater> | undefined;
/** The updater's last error since a check began. */
let lateFailure: Error | undefined;

async function loadUpdater(): Promise<AppUpdater> {
  // Node finds no `autoUpdater` among this package's named exports (rule commonjs-named-import).
  const { autoUpdater } = (await import('electron-updater')).default;
  autoUpdater.logger = log;
  // With dpkg, the updater answers a cancelled password prompt with a second one.
  if (linuxPackage() === 'deb') process.env.ELECTRON_BUILDER_LINUX_PACKAGE_MANAGER ??= 'apt';
  autoUpdater.on('error', (error) => (lateFailure = error));
  autoUpdater.on('download-progress', ({ percent }) => emit.app.onUpdateProgress(percent / 100));
  return autoUpdater;
}

/** Downloads and verifies a newer version. Unless that needs an administrator, it is installed at quit. */
async function downloadUpdate(): Promise<Update | undefined> {
  lateFailure = undefined;
  try {
    const updater = await (loading ??= loadUpdater());
    const check = await updater.checkForUpdates();
    if (!check) throw new Error('This kind of installation cannot update itself.');
    if (!check.downloadPromise) return undefined;
    const { version, files } = check.updateInfo;
    const needsAdministrator =
      linuxPackage() !== '' || files.some((file) => file.isAdminRightsRequired);
    if (needsAdministrator) updater.autoInstallOnAppQuit = false;
    await check.downloadPromise;
    log.info(`Update ${version} is downloaded and verified.`);
    return { version, needsAdministrator };
  } catch (error) {
    log.warn(`Update failed: ${messageOf(error)}`);
    throw error;
  } finally {
    emit.app.onUpdateProgress(null);
  }
}

/** At start-up, where a failed download belongs in the log and is no reason to interrupt anyone. */
export async function checkForUpdatesQuietly(): Promise<void> {
  const update = hasUpdateFeed() ? await downloadUpdate().catch(() => undefined) : undefined;
  if (update?.needsAdministrator && update.version !== readIfThere(skippedVersionFile()))
    await offerRestart(update).catch(showFailure);
}

/** From the menu, where the user waits for an answer. */
export async function checkForUpdatesNow(): Promise<void> {
  try {
    const update = await downloadUpdate();
    if (update) await offerRestart(update);
    else await showMessage({ message: `${app.name} is up to date.` });
  } catch (error) {
    await showFailure(error);
  }
}

async function offerRestart({ version, needsAdministrator }: Update): Promise<void> {
  const choice = await showMessage({
    title: 'Update',
    message: `Version ${version} is ready to install.`,
    buttons: ['Restart Now', 'Later'],
    cancelId: 1,
    ...(needsAdministrator && {
      detail: `To install it, the system will ask for an administrator’s password. ${app.name} then restarts.`,
      buttons: ['Install and Restart', 'Later', 'Skip This Version'],
      defaultId: 1, // It may appear while the user is typing.
    }),
  });
  if (choice === 0) await restartIntoUpdate();
  if (choice === 2) writeFileSync(skippedVersionFile(), version);
}

export const restartIntoUpdate = (): Promise<void> => restartIntoUpdateOn(process.platform);

export async function restartIntoUpdateOn(platform: NodeJS.Platform): Promise<void> {
  const updater = await (loading ??= loadUpdater());
  // macOS checks the signature after the download is reported as done, and only this event tells.
  if (lateFailure) throw lateFailure;
  if (installsAfterExit(platform)) {
    updater.autoInstallOnAppQuit = false;
    app.once('quit', () => updater.quitAndInstall());
    return app.quit();
  }
  updater.once('error', (error) => void showFailure(error));
  if (!mustRelaunchItself(platform)) return updater.quitAndInstall();

  let executable = (linuxPackage() ? undefined : process.env.APPIMAGE) ?? process.execPath;
  updater.once('appimage-filename-updated', (path) => (executable = path));
  updater.autoRunAppAfterInstall = false;
  updater.quitAndInstall(); // This installs at once, and quits in a later turn unless it has failed.
  if (!lateFailure) beforeExit(() => relaunchAfterExit(executable));
}

function showFailure(error: unknown): Promise<number> {
  const [reason = ''] = messageOf(error).split('\n');
  const wasRefused = /pkexec exited with code 12[67]/.test(reason);
  return showMessage({
    type: 'error',
    title: 'Update failed',
    message: 'The update failed.',
    detail: wasRefused ? 'No administrator has allowed it. Nothing was changed.' : reason,
  });
}
