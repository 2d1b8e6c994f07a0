// What the packagers' hooks share.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/**
 * Prints the findings, and throws if the check fails.
 * @param {string} folder An unpacked app, or its resources.
 * @param {string} [version] Electron's.
 */
export function checkPackaged(folder, version) {
  const command = fileURLToPath(new URL('bin.js', import.meta.url));
  const args = [command, folder, ...(version ? ['--electron', version] : [])];
  const { status, error } = spawnSync(process.execPath, args, {
    stdio: ['ignore', 'inherit', 'inherit'],
  });
  if (status !== 0)
    throw (
      error ?? new Error(`electron-esm-check refuses the app in ${folder}. Its reasons are above.`)
    );
}
