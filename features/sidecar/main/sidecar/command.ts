import { app } from 'electron';
import { join } from 'node:path';

/** electron-builder.yml ships sidecar/ beside the asar, where the system can run what is in it. */
export const sidecarFolder = (): string =>
  join(app.isPackaged ? process.resourcesPath : app.getAppPath(), 'sidecar');

/** The program and its arguments. Put yours here, as in `[join(sidecarFolder(), 'server')]`. */
export function sidecarCommand(): [program: string, ...args: string[]] {
  if (process.platform !== 'win32') return ['sh', 'example.sh'];
  return ['powershell', '-NoProfile', '-ExecutionPolicy', 'Bypass', '-File', 'example.ps1'];
}
