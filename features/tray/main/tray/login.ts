// Start at login. Electron does that on Windows and macOS, and Linux desktops read a file.
import { app } from 'electron';
import { existsSync, readFileSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { name } from '../../package.json';
import { writeAtomically } from '../write-atomically.ts';

/** main/policy.ts opens no window for --hidden. */
const launchArguments = (): string[] => [...(app.isPackaged ? [] : [app.getAppPath()]), '--hidden'];

const autostartFile = (): string =>
  join(
    app.getPath('appData'),
    'autostart',
    `${basename(name)}${app.isPackaged ? '' : '-dev'}.desktop`,
  );

export function startsAtLogin(): boolean {
  if (process.platform === 'darwin') return app.getLoginItemSettings().openAtLogin;
  if (process.platform === 'win32') {
    const settings = app.getLoginItemSettings({ args: launchArguments() });
    return settings.openAtLogin && settings.executableWillLaunchAtLogin; // Task Manager can turn it off.
  }
  const isTurnedOffByDesktop = /^(Hidden=true|X-GNOME-Autostart-enabled=false)/m;
  const file = autostartFile();
  return existsSync(file) && !isTurnedOffByDesktop.test(readFileSync(file, 'utf8'));
}

export async function setStartsAtLogin(isOn: boolean): Promise<void> {
  if (process.platform !== 'linux')
    return app.setLoginItemSettings({ openAtLogin: isOn, args: launchArguments() });
  if (!isOn) return rm(autostartFile(), { force: true });
  const command = [executable(), ...launchArguments()].map(quote).join(' ');
  await mkdir(dirname(autostartFile()), { recursive: true });
  await writeAtomically(
    autostartFile(),
    `[Desktop Entry]\nType=Application\nName=${app.name}\nExec=${command}\n`,
  );
}

/** An AppImage runs from a mount that is gone by the next login. */
function executable(): string {
  const { APPDIR, APPIMAGE } = process.env; // They may be inherited from another program.
  return APPDIR && APPIMAGE && process.execPath.startsWith(APPDIR) ? APPIMAGE : process.execPath;
}

/** A desktop entry is unescaped twice, and has codes that start with %. */
const quote = (word: string): string =>
  `"${word.replace(/["`$\\]/g, '\\$&').replace(/[\\%]/g, '$&$&')}"`;
