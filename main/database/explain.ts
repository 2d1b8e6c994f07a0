// The driver's errors carry no code and name no file, and it reports most system errors as
// "disk I/O error". These functions find the cause and say it.
import fs, { closeSync, existsSync, mkdtempSync, openSync, rmdirSync, statfsSync } from 'node:fs';
import { dirname } from 'node:path';
import { AppError, messageOf } from '../../shared/errors.ts';

const NEARLY_FULL_BYTES = 1_000_000;
// Whole phrases: the message about a mistaken query may quote any word.
const DAMAGED =
  /disk image is malformed|file is not a database|malformed database schema|fts5: corrupt/;
const OF_STORAGE =
  /disk is full|disk I\/O|(Could not|unable to) open (the )?database|readonly database|^E(ACCES|PERM|ROFS|NOSPC|DQUOT):/;

export const damaged = (file: string, detail: string): AppError =>
  lost(file, `corrupt (${detail})`);

/** `state` completes "The database is". */
export const lost = (file: string, state: string): AppError =>
  new AppError('database-corrupt', `The database ${file} is ${state}. It has not been replaced.`);

export const diskFull = (path: string): AppError =>
  new AppError(
    'disk-full',
    `The disk is full, so ${path} cannot be written. Free some space and try again.`,
  );

export function freeBytes(file: string): number {
  const { bavail, bsize } = statfsSync(dirname(file));
  return bavail * bsize;
}

/** For errors of the file or disk; undefined for any other, such as a mistake in a query. */
export function explainStorageError(error: unknown, file: string): AppError | undefined {
  if (error instanceof AppError) return error;
  // An ORM wraps the driver's error in one of its own.
  if (error instanceof Error && error.cause instanceof Error)
    return explainStorageError(error.cause, file);
  const message = messageOf(error);
  if (DAMAGED.test(message)) return damaged(file, message);
  if (!OF_STORAGE.test(message)) return undefined;

  const cause = `${message} ${takeWriteError()} ${probe(file)}`;
  if (/disk is full|ENOSPC|EDQUOT|EFBIG/.test(cause)) return diskFull(file);
  if (/readonly|EACCES|EPERM|EROFS/.test(cause)) {
    return new AppError(
      'read-only',
      `${file} cannot be written, because it or its folder is read-only.`,
    );
  }
  return message.includes('disk I/O') ? unusable(error, file) : undefined;
}

export function explain(error: unknown, file: string): AppError {
  return explainStorageError(error, file) ?? unusable(error, file);
}

const unusable = (error: unknown, file: string): AppError =>
  new AppError('database-error', `Cannot use the database ${file}: ${messageOf(error)}`);

/** Tries what SQLite does, to get the system's own error. */
function probe(file: string): string {
  try {
    rmdirSync(mkdtempSync(`${file}.probe-`));
    if (existsSync(file)) closeSync(openSync(file, 'r+'));
    return freeBytes(file) < NEARLY_FULL_BYTES ? 'ENOSPC' : '';
  } catch (error) {
    return (error as NodeJS.ErrnoException).code ?? '';
  }
}

// SQLite may free the space again before anyone can look, so a failed write is noted as it passes.
let writeError = '';
const { writeSync } = fs;

fs.writeSync = (...args: unknown[]): number => {
  try {
    const written = Reflect.apply(writeSync, fs, args) as number;
    const [, , , length] = args;
    if (typeof length === 'number' && written < length) writeError = 'ENOSPC';
    return written;
  } catch (error) {
    writeError = (error as NodeJS.ErrnoException).code ?? '';
    throw error;
  }
};

/** The code of the latest write that has failed. Each is given once. */
function takeWriteError(): string {
  const code = writeError;
  writeError = '';
  return code;
}
