// What main/database/migrate.ts needs of Node and of the desktop's backups.
import type { Database } from './driver.ts';
import { pool } from './sqlite.ts';

export const existsSync = (file: string): boolean => pool.getFileNames().includes(file);

/** Only the copy from before the latest migration is kept, since a site has little room. */
export function saveCopy(db: Database, target: string): void {
  const removeCopies = (): void =>
    pool
      .getFileNames()
      .filter((file) => file.includes('.backup'))
      .forEach((file) => pool.unlink(file));
  removeCopies();
  try {
    db.run('VACUUM INTO ?', [target]);
  } catch (error) {
    removeCopies();
    throw error;
  }
}
