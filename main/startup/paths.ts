import { app } from 'electron';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { AppError, messageOf } from '../../shared/errors.ts';
import { name } from '../../package.json';
import { readFlag } from './flags.ts';

export async function preparePaths(): Promise<{
  logs: string;
  settings: string;
  database: string;
}> {
  // The package name, unlike the product name, is a valid folder name on every system.
  const usual = join(app.getPath('appData'), app.isPackaged ? name : `${name}-dev`);
  const userData = resolve(readFlag(process.argv, 'user-data-dir') ?? usual);
  await mkdir(userData, { recursive: true }).catch((error: unknown) => {
    throw new AppError(
      'data-folder',
      `Cannot create the data folder ${userData}: ${messageOf(error)}`,
    );
  });

  const logs = join(userData, 'logs');
  app.setPath('userData', userData);
  app.setPath('crashDumps', join(logs, 'crashes'));
  app.setAppLogsPath(logs);
  // Not "databases": Electron 32 and later delete a folder of that name.
  return {
    logs,
    settings: join(userData, 'settings.json'),
    database: join(userData, 'data', 'app.sqlite'),
  };
}
