// What main/database/migrate.ts needs of Node and of the desktop's backups.
import type { Database } from './driver.ts';
import { pool } from './sqlite.ts';

let newest: string | undefined;

export const existsSync = (file: string): boolean => pool.getFileNames().includes(file);

function removeCopies(isUnwanted: (file: string) => boolean): void {
  for (const file of pool.getFileNames())
    if (file.includes('.backup') && isUnwanted(file)) pool.unlink(file);
}

export function saveCopy(db: Database, target: string): void {
  const remove = (): void => removeCopies((file) => file.startsWith(target));
  remove();
  try {
    db.run('VACUUM INTO ?', [target]);
    newest = target;
  } catch (error) {
    remove();
    throw error;
  }
}

/** Once a migration has worked. Only the copy from before it is kept, since a site has little room. */
export function removeOlderCopies(): void {
  if (newest) removeCopies((file) => file !== newest);
}
