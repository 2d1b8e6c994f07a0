import { existsSync, lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Deletes a file or the driver's lock, which is a folder, if it is there. On Windows with Node 23
 * to 24.13.0, `rmSync` deletes nothing or ends the process if the path is not ASCII.
 */
export function removeLeftover(path: string): void {
  if (!existsSync(path)) return;
  if (!lstatSync(path).isDirectory()) return unlinkSync(path);
  for (const name of readdirSync(path)) removeLeftover(join(path, name));
  rmdirSync(path);
}
