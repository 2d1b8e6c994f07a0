import { app } from 'electron';
import { mkdtempSync, rmdirSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { AppError, messageOf } from '../../shared/errors.ts';
import { name } from '../../package.json';
import { readFlag } from './flags.ts';

interface Paths {
  logs: string;
  settings: string;
  database: string;
}

export function dataPaths(): Paths {
  const userData = app.getPath('userData');
  return {
    logs: join(userData, 'logs'),
    settings: join(userData, 'settings.json'),
    // Not "databases": Electron 32 and later delete a folder of that name.
    database: join(userData, 'data', 'app.sqlite'),
  };
}

export async function preparePaths(): Promise<Paths> {
  // The package name, unlike the product name, is a valid folder name on every system.
  const usual = join(app.getPath('appData'), app.isPackaged ? name : `${name}-dev`);
  const userData = resolve(readFlag(process.argv, 'user-data-dir') ?? usual);
  await mkdir(userData, { recursive: true }).catch((error: unknown) => {
    throw new AppError(
      'data-folder',
      `Cannot create the data folder ${userData}: ${messageOf(error)}`,
    );
  });

  app.setPath('userData', userData);
  const paths = dataPaths();
  app.setPath('crashDumps', join(paths.logs, 'crashes'));
  app.setAppLogsPath(paths.logs);
  return paths;
}

export function requireWritable(folder: string): void {
  try {
    rmdirSync(mkdtempSync(join(folder, 'probe-')));
  } catch (error) {
    const isFull = /^(ENOSPC|EDQUOT)/.test(messageOf(error));
    const cause = isFull ? 'the disk is full' : 'it is read-only';
    throw new AppError(
      isFull ? 'disk-full' : 'read-only',
      `The folder ${folder} cannot be written, because ${cause}.`,
    );
  }
}
