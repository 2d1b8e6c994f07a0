// The driver turns the system's error into "disk I/O error", and SQLite may free the space again
// before anyone can look. So the error is noted as it passes.
import fs from 'node:fs';

let latest = '';
const { writeSync } = fs;

fs.writeSync = (...args: unknown[]): number => {
  try {
    const written = Reflect.apply(writeSync, fs, args) as number;
    const [, , , length] = args;
    if (typeof length === 'number' && written < length) latest = 'ENOSPC';
    return written;
  } catch (error) {
    latest = (error as NodeJS.ErrnoException).code ?? '';
    throw error;
  }
};

/** The code of the latest write that has failed. Each is given once. */
export function takeWriteError(): string {
  const code = latest;
  latest = '';
  return code;
}
