// Start-up failures are written here, so this file depends on nothing that could fail to load.
import { appendFileSync } from 'node:fs';
import { appendFile, mkdir, rename, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { formatWithOptions } from 'node:util';

const MAX_BYTES = 1_000_000;
let file: string | undefined;

export async function openLog(folder: string): Promise<void> {
  const path = join(folder, 'app.log'); // Not main.log, which electron-log writes and rotates.
  await mkdir(folder, { recursive: true });
  await appendFile(path, '');
  if ((await stat(path)).size > MAX_BYTES) await rename(path, join(folder, 'app.old.log'));
  file = path;
}

function write(level: 'info' | 'warn' | 'error', parts: unknown[]): void {
  const text = parts.map((part) => formatWithOptions({ depth: 4 }, part)).join(' ');
  if (level !== 'info') console.error(text);
  try {
    // Synchronous, so that the last line before a crash is on disk.
    if (file) appendFileSync(file, `${new Date().toISOString()} ${level} ${text}\n`);
  } catch (error) {
    console.error(`Cannot write to ${file}: ${String(error)}`);
  }
}

export const log = {
  info: (...parts: unknown[]): void => write('info', parts),
  warn: (...parts: unknown[]): void => write('warn', parts),
  error: (...parts: unknown[]): void => write('error', parts),
};
