import { spawn } from 'node:child_process';

const AFTER_EXIT = 'while kill -0 "$0" 2>/dev/null; do sleep 0.1; done; exec "$@"';

/**
 * Starts an AppImage once this process has ended. What `app.relaunch` starts can gain no
 * privileges, and an AppImage needs them to mount itself.
 */
export function relaunchAppImage(path: string): void {
  const args = ['-c', AFTER_EXIT, String(process.pid), path, ...process.argv.slice(1)];
  spawn('/bin/sh', args, { detached: true, stdio: 'ignore' }).unref();
}
