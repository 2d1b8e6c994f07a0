import { isQuotaError, STORAGE_FULL } from '../errors.ts';
import { AppError, failed } from './app.ts';
import { takeFileError } from './sqlite.ts';

export const errorOf = ({ code, message }: typeof STORAGE_FULL): Error =>
  new AppError(code, message);

/** For an error of the storage. Undefined for any other, such as a mistake in a query. */
export function explain(error: unknown): Error | undefined {
  const ofFile = takeFileError();
  if (error instanceof AppError) return error;
  const { message } = failed(error).error;
  // Some browsers throw nothing at the quota, and write less than they were given.
  const isShortWrite = /write\(\) failure/.test(String(ofFile));
  if (isQuotaError(error) || isQuotaError(ofFile) || isShortWrite) return errorOf(STORAGE_FULL);
  if (/disk image is malformed|file is not a database|malformed database schema/.test(message))
    return new AppError(
      'database-corrupt',
      `The data in this browser is damaged (${message}). It has not been replaced.`,
    );
  return undefined;
}
