import { spawn } from 'node:child_process';
import { UserError } from '../lib/user-error.ts';

/** Starts an X server that lives as long as this process, and resolves to its DISPLAY. */
export function startVirtualDisplay(): Promise<string> {
  // With -displayfd the server picks a free number, and prints it once it takes connections.
  const args = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp', '-noreset'];
  // Detached, so that Ctrl+C does not take the display from an app that is still closing.
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'], detached: true });
  process.on('exit', () => server.kill());
  return new Promise((resolve, reject) => {
    let printed = '';
    server.once('error', reject);
    server.once('exit', (code) => reject(new UserError(`Xvfb exited with code ${code}.`)));
    server.stdout.on('data', (text: Buffer) => {
      printed += text.toString();
      if (!printed.endsWith('\n')) return;
      server.stdout.destroy();
      server.unref();
      resolve(`:${printed.trim()}`);
    });
  });
}
